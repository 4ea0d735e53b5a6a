import type { DocumentKind } from '@gudang/domain/trade/document';
import type { SchemaNode } from '@gudang/domain/values/fields';
import type { TProperties } from 'typebox';

/** The fields of a kind's `View`, for a response that adds to them. */
export function viewFieldsOf(kind: DocumentKind): TProperties {
  return (kind.View as SchemaNode).properties ?? {};
}

/** A sorting session shows its lines as `results` too. The other kinds' schemas leave that field out. */
export function withResults<Document extends { lines: unknown }>(
  document: Document,
): Document & { results: unknown } {
  return { ...document, results: document.lines };
}
