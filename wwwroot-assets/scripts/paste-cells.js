// @ts-check

// Longer text is more than a page's connection carries in one message.
const LONGEST_IN_A_BOX = 100_000;

/**
 * Hands cells from a spreadsheet to the editor's table, as a file that is named after the cell where they go.
 * @param {ClipboardEvent} event
 * @returns {void}
 */
function sendCells(event) {
  const field = event.target;
  if (!(field instanceof HTMLElement)) return;
  const cell = field.closest("[data-cell]")?.getAttribute("data-cell");
  const input = field.closest(".editor-table")?.querySelector("input[type=file]");
  const text = event.clipboardData?.getData("text") ?? "";
  const areCells = field instanceof HTMLTextAreaElement ? text.length > LONGEST_IN_A_BOX : /[\t\n]/.test(text.trim());
  if (!cell || !areCells || !(input instanceof HTMLInputElement)) return;

  event.preventDefault();
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], cell));
  input.files = transfer.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

/** @returns {void} */
export function listenToPastedCells() {
  window.addEventListener("paste", sendCells, true);
}
