// What the visitor typed or chose, kept in their browser.
import { notify } from "./dom.ts";

let hasWarned = false;

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`lightcheck.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`lightcheck.${key}`, value);
  } catch {
    if (!hasWarned) notify("This browser does not let the page keep your text, so a reload will lose it.");
    hasWarned = true;
  }
}
