import { type ChildProcess, type SpawnOptions, spawn, spawnSync } from 'node:child_process';
import { chmodSync, chownSync, statSync } from 'node:fs';

const NOBODY = 65534;
const AS_NOBODY = ['--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`];

/** Postgres refuses to run as root. This runs its programs as someone else, without adding a user. */
export interface Account {
  spawn(program: string, args: string[], options: SpawnOptions): ChildProcess;
  /** Makes a file or folder of ours usable by those programs. */
  grant(path: string): void;
}

function insideUserNamespace(): Account {
  return {
    spawn: (program, args, options) => spawn('unshare', [...AS_NOBODY, program, ...args], options),
    grant: () => {},
  };
}

function asUser(uid: number, gid: number, dataDir: string): Account {
  chmodSync(dataDir, statSync(dataDir).mode | 0o011);
  const probe = spawnSync('test', ['-x', dataDir], { uid, gid, cwd: '/' });
  if (probe.status !== 0) {
    throw new Error(
      `The embedded Postgres cannot run as root, user namespaces are off, and user ${uid} cannot reach ` +
        `${dataDir}. Run as an ordinary user, move Gudang and GUDANG_DATA_DIR, or set DATABASE_URL.`,
    );
  }
  return {
    spawn: (program, args, options) => spawn(program, args, { ...options, uid, gid }),
    grant: (path) => chownSync(path, uid, gid),
  };
}

/**
 * A user namespace comes first: it keeps root's access to its own files, so it also works below a
 * folder of mode 0700, which another user cannot enter.
 */
export function chooseAccount(dataDir: string, cluster: string): Account {
  if (process.getuid?.() !== 0) return { spawn, grant: () => {} };
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return asUser(owner.uid, owner.gid, dataDir);
  const probe = spawnSync('unshare', [...AS_NOBODY, 'true']);
  if (probe.status === 0) return insideUserNamespace();
  // A Ctrl-C says nothing about namespaces, and must not give the files to another user.
  if (probe.signal === 'SIGINT') throw new Error('The start was interrupted');
  if (owner) spawnSync('chown', ['-R', `${NOBODY}:${NOBODY}`, cluster]);
  return asUser(NOBODY, NOBODY, dataDir);
}
