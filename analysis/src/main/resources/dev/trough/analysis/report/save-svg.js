for (const link of document.querySelectorAll("a.save")) {
  link.addEventListener("click", () => {
    const svg = new XMLSerializer().serializeToString(link.previousElementSibling);
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  });
}
