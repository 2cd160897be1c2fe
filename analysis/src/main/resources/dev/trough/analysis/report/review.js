{
  const review = document.currentScript.parentElement;
  const boxes = [...review.querySelectorAll("input[data-row]")];
  let unsaved = false;
  const count = () => {
    const accepted = boxes.filter((box) => box.checked).length;
    review.querySelector("output").value = `${accepted} of ${boxes.length} accepted`;
  };
  review.addEventListener("change", () => {
    unsaved = true;
    count();
  });
  for (const button of review.querySelectorAll("button[data-accept]")) {
    button.addEventListener("click", () => {
      for (const box of boxes.filter((each) => !each.hidden)) {
        box.checked = button.dataset.accept === "true";
      }
      review.dispatchEvent(new Event("change"));
    });
  }
  const link = review.querySelector("a[download]");
  link.addEventListener("click", () => {
    const rows = boxes.map((box) => `${box.dataset.row}\t${box.checked ? "accepted" : "rejected"}`);
    const text = [link.dataset.header, ...rows, ""].join("\n");
    link.href = URL.createObjectURL(new Blob([text], { type: "text/tab-separated-values" }));
    unsaved = false;
  });
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  addEventListener("pageshow", count);
  count();
}
