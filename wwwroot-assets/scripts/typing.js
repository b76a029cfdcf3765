// @ts-check

/**
 * A field hands on its text when it is left, so it is left before the page is.
 * @returns {void}
 */
function leaveField() {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.blur();
}

/**
 * Keeps the text of a field marked data-draft in the form that TabMemory reads.
 * @param {Event} event
 * @returns {void}
 */
function keepDraft({ target }) {
  if (target instanceof HTMLTextAreaElement && target.dataset.draft)
    sessionStorage.setItem(target.dataset.draft, JSON.stringify(target.value));
}

/**
 * A field that applies when it is left takes Enter as leaving, and keeps the focus.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function leaveOnEnter({ key, target, isComposing }) {
  if (key !== "Enter" || isComposing || !(target instanceof HTMLInputElement)) return;
  if (!("leavesOnEnter" in target.dataset)) return;
  target.blur();
  target.focus();
}

/**
 * Unfolds what hides a field, and selects its text so that typing replaces it.
 * @param {string} id
 * @returns {void}
 */
export function focusField(id) {
  const field = document.getElementById(id);
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
  if (field instanceof HTMLInputElement) field.select();
}

/**
 * Puts the cursor in the first of a form's own fields that is empty, or else in the first.
 * @param {string} id
 * @returns {void}
 */
export function focusForm(id) {
  const fields = [...document.querySelectorAll(`#${id} .own-fields :is(input, select)`)].filter(
    (field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement,
  );
  const first = fields.find((field) => field.value === "") ?? fields.find((field) => field.inputMode === "decimal");
  focusField((first ?? fields[0])?.id ?? "");
}

/**
 * In a form that is filled in from the keyboard, Enter in a list sends the form, and Enter on an offered name only picks it.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function sendOnEnter(event) {
  const field = event.target;
  if (event.key !== "Enter" || !(field instanceof Element) || !field.closest("form[data-sends-on-enter]")) return;
  if (field.hasAttribute("aria-activedescendant")) event.preventDefault();
  if (!(field instanceof HTMLSelectElement)) return;
  event.preventDefault();
  field.form?.requestSubmit();
}

/** @returns {void} */
export function listenToTyping() {
  document.addEventListener("keydown", sendOnEnter);
  document.addEventListener("keydown", leaveOnEnter);
  window.addEventListener("beforeunload", leaveField);
  window.addEventListener("popstate", leaveField);
  document.addEventListener("input", keepDraft);
}
