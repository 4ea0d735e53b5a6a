import { postingDayOf } from '../corrections/cause.ts';
import { refuseClosedDay } from '../corrections/periods.ts';
import type { Context } from '../kernel/command.ts';
import type { State } from '../kernel/state.ts';
import { refuseFutureDay, todayOf } from '../settings/settings.ts';
import { Book } from './book.ts';

/** A command's own date, which is today if `day` is not given, and the request's field that holds it. */
interface DocumentDate {
  field: string;
  day: string | undefined;
}

/**
 * Runs a command that moves lots. Only its work shows which lots it touches, and so what its latest cause
 * is. If that is after the command's date, the work is done again in a new book of that day.
 */
export function postDated<Result>(
  state: State,
  context: Context,
  { field, day }: DocumentDate,
  work: (book: Book) => Result,
): Result {
  const document_date = day ?? todayOf(state, context.now);
  refuseFutureDay(state, context.now, field, document_date);
  // The posting is never earlier than the document, so its day is open too.
  refuseClosedDay(state, document_date);
  const book = new Book(state, context, { document_date, date: document_date });
  const result = work(book);
  // Done again, the work is refused at the line that is short, naming a day that suits every line.
  if (book.hasShortDay)
    work(new Book(state, context, { document_date, date: document_date, cause: book.cause }));
  const date = postingDayOf(state, field, document_date, book.cause);
  return date === document_date ? result : work(new Book(state, context, { document_date, date }));
}
