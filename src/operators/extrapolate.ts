/**
 * The limit of a sequence whose error is a sum of geometric ones, by Wynn's ε algorithm (Math. Tables Aids Comput. 10,
 * 1956). Of the table's estimates, it returns the one that agrees best with its neighbour.
 */
export function limitOf(sequence: readonly number[]): number {
  let [best, gap] = [sequence[sequence.length - 1], Infinity];
  let [before, column] = [sequence.map(() => 0), [...sequence]];
  for (let k = 0; column.length > 1; k++) {
    for (let i = 1; k % 2 === 0 && i < column.length; i++) {
      const difference = Math.abs(column[i] - column[i - 1]);
      if (difference < gap) [best, gap] = [column[i], difference];
    }
    const [older, newer] = [before, column];
    [before, column] = [newer, newer.slice(1).map((value, i) => older[i + 1] + 1 / (value - newer[i]))];
  }
  return best;
}
