// @ts-check
// What a tab remembers through a reload, and what its components share.

export function newId() {
  return [...crypto.getRandomValues(new Uint8Array(6))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Each component has its own copy of the code, so an object that they share hangs on the window.
 * @template T
 * @param {string} name
 * @param {() => T} create
 * @returns {T}
 */
export function oneForTheTab(name, create) {
  return (/** @type {any} */ (window)[Symbol.for(`wheelsep.${name}`)] ??= create());
}

/**
 * Null if there is nothing, or if the storage is blocked or damaged.
 * @param {string} name
 * @returns {any}
 */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`wheelsep:${name}`) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Null forgets. Returns whether the storage took it.
 * @param {string} name
 * @param {unknown} value
 */
export function memorise(name, value) {
  try {
    if (value === null) sessionStorage.removeItem(`wheelsep:${name}`);
    else sessionStorage.setItem(`wheelsep:${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
