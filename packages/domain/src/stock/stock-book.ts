import type { Context, Decision } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { Overlay } from '../kernel/overlay.ts';
import type { State } from '../kernel/state.ts';
import { namedProduct } from '../products/naming.ts';
import { fitted } from '../trade/packing.ts';
import { applyMovement } from './apply-movement.ts';
import { decideMovement, type Move } from './decide-movement.ts';
import { StockBatchRecorded } from './events.ts';
import type { Movement, MovementDocument } from './movement.ts';

/** For a command with several product movements: each is decided on what those before it have left. */
export class StockBook {
  readonly movements: Movement[] = [];
  readonly #state: Overlay;
  readonly #context: Context;
  /** By product. Most products come once in a command, so a movement is applied only when the next needs it. */
  readonly #unapplied = new Map<string, Movement>();

  readonly #document: MovementDocument | undefined;

  /** With a `document`, the movements have its number as their reference, and are undone only through it. */
  constructor(state: State, context: Context, document?: MovementDocument) {
    this.#document = document;
    this.#state = new Overlay(state);
    this.#context = context;
  }

  move(request: Move): Movement {
    const { id } = namedProduct(this.#state, request);
    const earlier = this.#unapplied.get(id);
    if (earlier) applyMovement(this.#state, earlier, this.#context.now);
    const movement = decideMovement(
      this.#document ? { reference: this.#document.number, ...request } : request,
      this.#state,
      this.#context,
    );
    this.#unapplied.set(id, movement);
    this.movements.push(movement);
    return movement;
  }

  /** The movements, if there are any, then `others`, and then the event of the document that made them. */
  followedBy<Answer>(last: Fact<Answer>, others: Fact[] = []): Decision<Answer> {
    const { movements } = this;
    const document = this.#document;
    const batch =
      movements.length > 0 ? [StockBatchRecorded.of({ ...(document && { document }), movements })] : [];
    const earlier = [...batch, ...others];
    return earlier.length > 0 ? fitted(earlier, last) : last;
  }
}
