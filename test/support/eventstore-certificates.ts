import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './environment.ts';

/** Makes an authority, and with it a certificate for a node on loopback and one for the user `gudang`. */
export function certificates(t) {
  const folder = scratchFolder(t);
  const path = (name) => join(folder, name);
  function issue(name, ...more) {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${name}.key`];
    const certificate = ['-x509', '-days', '2', '-subj', `/CN=${name}`, '-out', `${name}.crt`];
    execFileSync('openssl', ['req', ...key, ...certificate, ...more], { cwd: folder, stdio: 'pipe' });
  }
  const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key'];
  issue('ca');
  issue('node', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  issue('gudang', ...signed);
  return {
    /** For the stand-in. */
    tls: {
      key: readFileSync(path('node.key')),
      cert: readFileSync(path('node.crt')),
      ca: readFileSync(path('ca.crt')),
    },
    /** Options for a URL. */
    trust: `tlsCAFile=${path('ca.crt')}`,
    identity: `userCertFile=${path('gudang.crt')}&userKeyFile=${path('gudang.key')}`,
  };
}
