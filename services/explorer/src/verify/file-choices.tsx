// The files that an auditor brings: picked for a slot, or dropped anywhere and sorted by what is in them.
import { RIGHTS_PREFIX } from '@gudang/journal/names';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';
import { Problem } from '../ui/states.tsx';
import { fieldsIn, fileSource, firstLineOf } from './sources.ts';

const SLOTS = {
  journal: { label: 'Journal', hint: 'The export, such as journal.ndjson' },
  checkpoints: {
    label: 'Checkpoints',
    hint: 'Every one that you kept. Only these prove anything about the past',
  },
  rights: { label: 'Rights extract', hint: 'Optional: who held which role, such as rights.ndjson' },
  key: { label: 'Public key', hint: "Optional: the installation's key as you first saved it, in PEM" },
};

type Kind = keyof typeof SLOTS;
export type Chosen = Record<Kind, File[]>;
export const NOTHING_CHOSEN: Chosen = { journal: [], checkpoints: [], rights: [], key: [] };

async function kindOf(file: File): Promise<Kind> {
  const line = await firstLineOf(fileSource(file));
  if (line?.startsWith('-----BEGIN')) return 'key';
  const { journal, type } = fieldsIn(line);
  if (type === undefined && line?.startsWith('{')) return 'checkpoints';
  return String(journal).startsWith(RIGHTS_PREFIX) ? 'rights' : 'journal';
}

function isSameFile(one: File, other: File): boolean {
  return one.name === other.name && one.size === other.size && one.lastModified === other.lastModified;
}

function withFile(chosen: Chosen, kind: Kind, file: File): Chosen {
  const others = kind === 'checkpoints' ? chosen[kind].filter((one) => !isSameFile(one, file)) : [];
  return { ...chosen, [kind]: [...others, file] };
}

/** Says whether files are being dragged over the page. */
function useDrop(onDrop: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    function follow(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Otherwise the browser leaves the page to show the file.
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') onDrop([...event.dataTransfer.files]);
    }
    const controller = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, follow, { signal: controller.signal });
    return () => controller.abort();
  }, []);
  return isOver;
}

interface SlotProps {
  kind: Kind;
  files: File[];
  add(file: File): void;
  remove(file: File): void;
}

function Slot({ kind, files, add, remove }: SlotProps): VNode {
  const { label, hint } = SLOTS[kind];
  const picker = useRef<HTMLInputElement>(null);
  const takesMany = kind === 'checkpoints';
  const verb = takesMany ? 'Add' : 'Choose';

  function take(input: HTMLInputElement): void {
    for (const file of input.files ?? []) add(file);
    // So that the same file can be picked again.
    input.value = '';
  }

  return (
    <li class="slot">
      <div>
        <h3>{label}</h3>
        <p class="faint">{hint}</p>
        {files.map((file, index) => (
          <span key={index} class="chosen">
            <code>{file.name}</code>
            <button
              type="button"
              class="quiet"
              aria-label={`Remove ${file.name}`}
              onClick={() => remove(file)}
            >
              <Icon name="cross" />
            </button>
          </span>
        ))}
      </div>
      <button
        type="button"
        aria-label={`${verb} ${label.toLowerCase()}`}
        onClick={() => picker.current?.click()}
      >
        {verb}…
      </button>
      <input
        ref={picker}
        type="file"
        name={kind}
        multiple={takesMany}
        hidden
        onChange={(event) => take(event.currentTarget)}
      />
    </li>
  );
}

interface FileChoicesProps {
  kinds: Kind[];
  chosen: Chosen;
  change(update: (chosen: Chosen) => Chosen): void;
}

export function FileChoices({ kinds, chosen, change }: FileChoicesProps): VNode {
  const [error, setError] = useState<Error>();

  function add(kind: Kind, file: File): void {
    setError(undefined);
    change((before) => withFile(before, kind, file));
  }

  function remove(kind: Kind, file: File): void {
    change((before) => ({ ...before, [kind]: before[kind].filter((one) => one !== file) }));
  }

  /** It takes all or none, so that no file is left out of a check unnoticed. */
  async function sort(files: File[]): Promise<void> {
    const sorted = await Promise.all(files.map(async (file) => ({ file, kind: await kindOf(file) })));
    for (const { file, kind } of sorted) {
      if (!kinds.includes(kind)) throw new Error(`${file.name} is neither a checkpoint nor a public key`);
      const rival = sorted.find((other) => other.kind === kind && other.file !== file);
      if (rival && kind !== 'checkpoints')
        throw new Error(
          `Drop one ${SLOTS[kind].label.toLowerCase()}, not both ${file.name} and ${rival.file.name}`,
        );
    }
    for (const { file, kind } of sorted) add(kind, file);
  }

  const isOver = useDrop((files) => sort(files).catch(setError));
  return (
    <>
      <ul class={isOver ? 'verify-rows dropping' : 'verify-rows'}>
        {kinds.map((kind) => (
          <Slot
            key={kind}
            kind={kind}
            files={chosen[kind]}
            add={(file) => add(kind, file)}
            remove={(file) => remove(kind, file)}
          />
        ))}
      </ul>
      {error && <Problem error={error} />}
    </>
  );
}
