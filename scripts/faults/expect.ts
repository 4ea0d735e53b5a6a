export function expect(isTrue: boolean, problem: string): asserts isTrue {
  if (!isTrue) throw new Error(problem);
}
