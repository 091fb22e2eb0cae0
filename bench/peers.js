// Races one other package on the main kernels, and prints the times as JSON: node peers.js NAME. Each has a process of its own,
// because a WebAssembly memory that grows slows all typed arrays of its process.
import { assertClose } from "./data.js";
import { times } from "./measure.js";
import { RACES, rowsOf } from "./races.js";

function entries(rows, columns, at) {
  const data = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) data[i + j * rows] = at(i, j);
  return data;
}

/** Per package: how it takes the rows of a matrix, does each kind of work, gives a result back by columns, and frees it. */
const PEERS = {
  async "ml-matrix"() {
    const { EigenvalueDecomposition, LuDecomposition, Matrix } = await import("ml-matrix");
    return {
      take: (rows) => new Matrix(rows),
      product: (A, B) => A.mmul(B),
      solve: (A, b) => new LuDecomposition(A).solve(b),
      symmetric: (A) => Matrix.columnVector(new EigenvalueDecomposition(A, { assumeSymmetric: true }).realEigenvalues),
      give: (M) => entries(M.rows, M.columns, (i, j) => M.get(i, j)),
      free() {},
    };
  },
  // It has no solve from factors and no symmetric solver, and its memory is too small for n = 1000.
  async eigen() {
    const { default: eig } = await import("eigen");
    await eig.ready;
    return {
      largest: 512,
      take: (rows) => new eig.Matrix(rows),
      product: (A, B) => A.matMul(B),
      solve: (A, b) => A.inverse().matMul(b),
      symmetric: (A) => eig.Solvers.eigenSolve(A, true).eigenvalues,
      give: (M) =>
        entries(M.rows(), M.cols(), M instanceof eig.Matrix ? (i, j) => M.get(i, j) : (i) => M.get(i, 0).real()),
      free: (M) => (eig.GC.objects.delete(M), M.delete()),
    };
  },
  // Its symmetric solver takes seconds.
  async "numpy-ts"() {
    const np = await import("numpy-ts");
    return {
      take: (rows) => np.array(rows),
      product: np.matmul,
      solve: np.linalg.solve,
      give({ shape: [rows, columns], data }) {
        return entries(rows, columns, (i, j) => data[i * columns + j]);
      },
      free: (M) => M.dispose(),
    };
  },
};

const peer = await PEERS[process.argv[2]]();

function race({ name, ours, task: [work, ...operands] = [] }) {
  if (!peer[work] || operands[0].rows > peer.largest) return null;
  const rows = operands.map(rowsOf);
  function withCopies() {
    const taken = rows.map(peer.take);
    const result = peer[work](...taken);
    const answer = peer.give(result);
    for (const each of [result, ...taken]) peer.free(each);
    return answer;
  }
  assertClose(name, work === "symmetric" ? withCopies().sort() : withCopies(), ours(), 1e-9);
  const [fast, whole] = times(ours, withCopies);
  const held = rows.map(peer.take);
  const [bare] = times(() => peer.free(peer[work](...held)));
  held.forEach(peer.free);
  return { fast, whole, bare };
}

console.log(JSON.stringify(RACES.map((make) => race(make()))));
