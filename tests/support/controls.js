// Controls, by the names that a user sees.

import { settled, tableRows } from "./app.js";

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const field = (scope, name) => scope.getByRole("textbox", { name, exact: true });
export const group = (scope, name) => scope.getByRole("group", { name, exact: true });
export const toggle = (scope, name) => scope.getByRole("switch", { name, exact: true });

/** Types a value and leaves the field. */
export async function enter(input, value) {
  await input.fill(String(value));
  await input.blur();
}

/** The rows of the table with this title, once the results are up to date. */
export async function rowsOf(page, title) {
  await settled(page);
  return tableRows(page.getByRole("table", { name: title, exact: true }));
}

/** The same for one column, as numbers. */
export const columnOf = async (page, title, heading) => (await rowsOf(page, title)).map((row) => Number.parseFloat(row[heading]));
