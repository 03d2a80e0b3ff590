// Draws each chart whose specification stands beside it. Expressions are interpreted, as the page allows no eval.
{
  const locale = JSON.parse(document.getElementById("locale").textContent);
  for (const source of document.querySelectorAll("script.spec")) {
    const options = { actions: false, renderer: "svg", ast: true, defaultStyle: false, ...locale };
    const [onScreen, onPaper] = [source.previousElementSibling, document.createElement("div")];
    window.vegaEmbed(onScreen, JSON.parse(source.textContent), options);
    // A browser prints before a chart can be drawn anew, so each has a twin as wide as a sheet.
    onPaper.className = "paper";
    source.after(onPaper);
    window.vegaEmbed(onPaper, { ...JSON.parse(source.textContent), width: 860 }, options);
  }
}
