if (window.Plotly) {
  for (const plot of document.querySelectorAll(".plot")) {
    const { data, layout } = JSON.parse(plot.nextElementSibling.textContent);
    plot.style.height = `${layout.height ?? 380}px`;
    Plotly.newPlot(plot, data, layout, { displayModeBar: false, responsive: true });
  }
}

// Paper cannot scroll, so a table or matrix that is too wide is printed smaller.
document.fonts.ready.then(() => {
  const paper = parseFloat(getComputedStyle(document.body).maxWidth);
  for (const box of document.querySelectorAll(".maths, .table")) {
    box.style.setProperty("--fit", Math.min(1, paper / box.scrollWidth));
  }
});
