// Draws each chart whose specification stands beside it. Expressions are interpreted, as the page allows no eval.
{
  const locale = JSON.parse(document.getElementById("locale").textContent);
  for (const source of document.querySelectorAll("script.spec")) {
    const options = { actions: false, renderer: "svg", ast: true, defaultStyle: false, ...locale };
    window.vegaEmbed(source.previousElementSibling, JSON.parse(source.textContent), options);
  }
}
