import type { Catalogue } from '../catalogue.js';

// An award year is held as the two digits of the year in which it ends, as in a class: 28 is 2027-28.

const ISIR_ID = /^isir\/20\d\d-(\d\d)$/;
const YEAR_IN_CLASS = /\d\d(?=OP$)/i;

export function nameOfYear(year: number): string {
  return `${1999 + year}-${year}`;
}

export function classOfYear(messageClass: string, year: number): string {
  return messageClass.replace(YEAR_IN_CLASS, String(year));
}

export function isIsirLayout(id: string): boolean {
  return ISIR_ID.test(id);
}

/** For a class of ISIRs: its award year, and the latest layout of an earlier one. */
export function laterIsirClass(
  catalogue: Catalogue,
  messageClass: string,
): { year: string; like: string } | undefined {
  const year = Number(YEAR_IN_CLASS.exec(messageClass)?.[0]);
  const like = catalogue
    .entries()
    .findLast(
      ({ id, classes }) =>
        Number(ISIR_ID.exec(id)?.[1]) < year &&
        classes.production.some((name) => classOfYear(name, year) === messageClass.toUpperCase()),
    );
  return like && { year: nameOfYear(year), like: like.id };
}
