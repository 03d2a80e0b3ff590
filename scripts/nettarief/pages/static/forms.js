// Back brings a page with what was last chosen in its forms, which is not what its rows are filtered by.
window.addEventListener("pageshow", () => setTimeout(() => document.querySelectorAll("form").forEach(form => form.reset())));
