// What the package says of its bundled libraries: one file for people, and one for audit tools.
import { readFileSync } from 'node:fs';

const RULE = '='.repeat(80);
const INTRODUCTION = `Gudang's files in this folder hold code of the libraries below. bom.cdx.json lists them in CycloneDX form.
The dependencies in package.json are not bundled, and bring their own licences.`;

function section(title, texts) {
  const body = texts.map((text) => text.replaceAll('\r\n', '\n').trim()).join('\n\n');
  return `${RULE}\n${title}\n${RULE}\n\n${body}`;
}

export function licenceTexts(libraries) {
  const sections = libraries.flatMap(({ name, version, licence, texts, parts, isPatched }) => [
    section(`${name} ${version} (${licence})${isPatched ? ', changed by a patch of Gudang' : ''}`, texts),
    ...parts.map((part) =>
      section(`${part.name} (${part.licence}), compiled into ${name}. Source: ${part.website}`, part.texts),
    ),
  ]);
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

function packageUrl({ name, version }) {
  return `pkg:npm/${name.replace('@', '%40')}@${encodeURIComponent(version)}`;
}

function licensesOf({ licence }) {
  return [licence.includes(' ') ? { expression: licence } : { license: { id: licence } }];
}

function componentOf(library) {
  const component = {
    type: 'library',
    'bom-ref': packageUrl(library),
    name: library.name,
    version: library.version,
    purl: packageUrl(library),
    licenses: licensesOf(library),
  };
  if (library.isPatched) component.pedigree = { patches: [{ type: 'unofficial' }] };
  if (library.parts.length > 0) {
    component.components = library.parts.map((part) => ({
      type: 'library',
      name: part.name,
      licenses: licensesOf(part),
      externalReferences: [{ type: 'website', url: part.website }],
    }));
  }
  return component;
}

/** It has no time and no serial number, so that the same source gives the same package. */
export function billOfMaterials(libraries) {
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
  return {
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    version: 1,
    metadata: { component: { type: 'application', 'bom-ref': name, name, version } },
    components: libraries.map(componentOf),
    dependencies: [{ ref: name, dependsOn: libraries.map(packageUrl) }],
  };
}
