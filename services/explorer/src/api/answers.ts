// The types of the API's answers, from its OpenAPI document.
import type { paths } from '@gudang/client/client';

type JsonOf<Operation> = Operation extends {
  responses: { 200: { content: { 'application/json': infer Json } } };
}
  ? Json
  : never;

type Route = keyof paths extends infer Path ? (Path extends `/api/v1${infer Rest}` ? Rest : never) : never;

/** A number in it that a double cannot hold is an `ExactNumber`, so numbers go through `ui/format.ts`. */
export type Answer<Path extends Route, Method extends 'get' | 'post' = 'get'> = JsonOf<
  paths[`/api/v1${Path}`][Method]
>;

export type Row = Record<string, unknown>;

export interface Paged<Item = Row> {
  data: Item[];
  pagination: Answer<'/products'>['pagination'];
}
