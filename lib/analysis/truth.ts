/** Three-valued logic, in order, so that "and" is the minimum and "or" the maximum. */
export const NO = 0;
export const MAYBE = 1;
export const YES = 2;

export type Truth = typeof NO | typeof MAYBE | typeof YES;

export const truth = (holds: boolean): Truth => (holds ? YES : NO);
export const not = (value: Truth): Truth => (YES - value) as Truth;
export const and = (a: Truth, b: Truth): Truth => (a < b ? a : b);
export const or = (a: Truth, b: Truth): Truth => (a > b ? a : b);

export function some<T>(items: readonly T[], test: (item: T) => Truth): Truth {
  let result: Truth = NO;
  for (let i = 0; i < items.length && result !== YES; i++) result = or(result, test(items[i]!));
  return result;
}

export function every<T>(items: readonly T[], test: (item: T) => Truth): Truth {
  return not(some(items, (item) => not(test(item))));
}
