export async function collect(iterator) {
  const items = [];
  for await (const item of iterator) items.push(item);
  return items;
}
