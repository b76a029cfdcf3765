// @ts-check

// What the browser refuses to store lasts only as long as the page does.
/** @type {Map<string, string>} */
const unstored = new Map();

/** @returns {boolean} */
export function isAllStored() {
  return unstored.size === 0;
}

/**
 * @param {string} key
 * @param {unknown} value Null removes it.
 * @returns {void}
 */
export function write(key, value) {
  unstored.delete(key);
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch {
    if (value !== null) unstored.set(key, JSON.stringify(value));
  }
}

/**
 * @param {string} key
 * @returns {any}
 */
export function read(key) {
  try {
    return JSON.parse(unstored.get(key) ?? localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} prefix
 * @returns {string[]} In order.
 */
export function keys(prefix) {
  const all = new Set(unstored.keys());
  try {
    for (const key of Object.keys(localStorage)) all.add(key);
  } catch {
    // Storage is switched off.
  }
  return [...all].filter((key) => key.startsWith(prefix)).sort();
}
