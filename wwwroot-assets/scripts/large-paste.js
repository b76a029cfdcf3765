// @ts-check

// A page's connection carries only short messages, so longer text goes up as a file.
const LONGEST_MESSAGE = 200_000;

/**
 * Hands long text in a field marked data-paste to the file input of the same section.
 * @param {Event} event
 * @param {string} text
 */
function sendAsFile(event, text) {
  const field = event.target;
  if (!(field instanceof HTMLTextAreaElement) || !("paste" in field.dataset) || text.length <= LONGEST_MESSAGE) return;
  const input = field.closest("section")?.querySelector("input[type=file]");
  if (!(input instanceof HTMLInputElement)) return;

  event.preventDefault();
  event.stopImmediatePropagation();
  field.value = "";
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], field.ariaLabel ?? "Pasted cells"));
  input.files = transfer.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

export function listenToLargePastes() {
  window.addEventListener("paste", (event) => sendAsFile(event, event.clipboardData?.getData("text") ?? ""), true);
  window.addEventListener(
    "input",
    (event) => sendAsFile(event, event.target instanceof HTMLTextAreaElement ? event.target.value : ""),
    true,
  );
}
