// For install.sh: copies this package and the dependencies that it runs with into a new folder,
// from wherever the package manager put them. Prints a name that changes when any byte does.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const OWN_FILES = ['LICENSE', 'package.json', 'config', 'dist', 'docs', 'schemas', 'systemd'];
/** Dependencies are placed one by one, and the rest is what a compiler leaves behind. */
const LEFT_OUT = new Set(['node_modules', 'obj.target', '.deps', '.tsbuildinfo']);

const root = path.join(__dirname, '..');
const release = path.resolve(process.argv[2]);
const hash = createHash('sha256');
/** Each copied package's folder in the release, and where it came from. */
const placed = new Map();

function manifestOf(folder) {
  return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
}

/** Owners and modes are not carried over: the service must read these files, and not write them. */
function copy(from, to) {
  const stats = fs.statSync(from);
  if (stats.isDirectory()) {
    for (const name of fs.readdirSync(from).sort()) {
      if (!LEFT_OUT.has(name)) copy(path.join(from, name), path.join(to, name));
    }
    return;
  }
  const content = fs.readFileSync(from);
  hash.update(`${path.relative(release, to)} ${content.length}\n`).update(content);
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.writeFileSync(to, content, { mode: stats.mode & 0o100 ? 0o755 : 0o644 });
}

/** Where Node looks for a package on behalf of a folder, nearest first. */
function placesFor(name, folder) {
  const above = folder === path.dirname(folder) ? [] : placesFor(name, path.dirname(folder));
  return [path.join(folder, 'node_modules', name), ...above];
}

/** A package goes to the top, or under its dependant where another version is in the way. */
function copyDependencies(from, to) {
  const { dependencies, optionalDependencies = {}, ...manifest } = manifestOf(from);
  const peers = Object.keys(manifest.peerDependencies ?? {}).filter(
    (name) => !manifest.peerDependenciesMeta?.[name]?.optional,
  );
  const added = [];
  for (const name of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers]) {
    const found = placesFor(name, from).find((place) => fs.existsSync(`${place}/package.json`));
    if (!found && (name in optionalDependencies || peers.includes(name))) continue;
    if (!found) throw new Error(`${from} needs ${name}, which is not installed; run npm ci`);

    const source = fs.realpathSync(found);
    const visible = placesFor(name, to).find((place) => placed.has(place));
    if (placed.get(visible) === source) continue;
    const place = path.join(visible ? to : release, 'node_modules', name);
    placed.set(place, source);
    copy(source, place);
    added.push(place);
  }
  // Only now, so that none of them settles for a version that a later one would hide.
  for (const place of added) copyDependencies(placed.get(place), place);
}

for (const name of OWN_FILES) copy(path.join(root, name), path.join(release, name));
copyDependencies(root, release);
console.log(`${manifestOf(root).version}-${hash.digest('hex').slice(0, 12)}`);
