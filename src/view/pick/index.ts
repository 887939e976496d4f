// A pick is a `Pass`: `view.startPass`, `view.endLoop` and `view.run` make its loop, and `view.traversal.path()`,
// `view.groupBounds` and `view.cache.meshes.get(shape, new DetailLevel(projection).choose(...))` serve it.
export {};
