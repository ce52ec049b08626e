/** How long typing must pause before anything is checked again. */
export const DEBOUNCE_MS = 200;
