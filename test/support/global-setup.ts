export default async function setup() {
  // Worker threads and the command line run from dist/.
  await import('../../scripts/build-node.js');
}
