export default function announce() {
  if (!process.env.QD3D_CORPUS) console.log('QD3D_CORPUS is not set: the tests that read the corpus are skipped.');
}
