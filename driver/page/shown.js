// @ts-check
// What the compiler has made of the program, as plain data. Every pane is drawn from this.

/** @type {Front} */
export let page;
/** @type {Stages | string} LLVM's stages, or why there are none */
export let stages;
/** @type {Map<number, number>} where each node is in `page.nodes`, by its key */
export let nodeIndexes;

/**
 * Where the reader is. It outlives each drawing, and the panes are put back to it.
 * @type {{kept?: {pane: string, index: number}, openedPass?: string, showsHousekeeping: boolean}}
 */
export const reader = { showsHousekeeping: false };

export const whileThereAreErrors = "No code is generated until the errors are fixed.";
export const ruleOf = (/** @type {Token} */ token) => page.rules[token.record];

/** @param {Front} front */
export function setFront(front) {
  page = front;
  const { nodes } = page;
  nodeIndexes = new Map(nodes.map((node, index) => [node.key, index]));
  // Nodes are in pre-order, so a node's descendants are the run of indexes up to its `last`.
  for (let index = nodes.length - 1; index >= 0; --index) {
    const last = (nodes[index].last ??= index);
    const { parent } = nodes[index];
    if (parent !== null) nodes[parent].last ??= last;
  }
}

/** @param {Stages | string} latest */
export function setStages(latest) {
  stages = latest;
}
