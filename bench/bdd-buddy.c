/* Runs a tape of BDD operations (see bdd-tapes.ts) on BuDDy, and prints the CPU seconds and the last result's models.
   Arguments: the first size of the node table. Input: the variables, the operations, then four numbers for each. */
#include <bdd.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { VARIABLE, NOT, AND, OR, XOR, AND_EXISTS, TO_CURRENT, FREE };

int main(int argc, char **argv) {
  int variables, length;
  if (argc != 2 || scanf("%d %d", &variables, &length) != 2) return 2;
  int(*tape)[4] = malloc(length * sizeof *tape);
  BDD *results = malloc(length * sizeof *results);
  for (int i = 0; i < length; i++)
    if (scanf("%d %d %d %d", &tape[i][0], &tape[i][1], &tape[i][2], &tape[i][3]) != 4) return 2;

  clock_t start = clock();
  bdd_init(atoi(argv[1]), atoi(argv[1]) / 4);
  bdd_gbc_hook(NULL);
  bdd_setcacheratio(4);
  bdd_setmaxincrease(1 << 26);
  bdd_setvarnum(variables);
  bddPair *to_current = bdd_newpair();
  for (int v = 0; v + 1 < variables; v += 2) bdd_setpair(to_current, v + 1, v);
  for (int i = 0; i < length; i++) {
    int a = tape[i][1], b = tape[i][2], c = tape[i][3];
    BDD result = bddfalse;
    switch (tape[i][0]) {
      case VARIABLE: result = bdd_ithvar(a); break;
      case NOT: result = bdd_not(results[a]); break;
      case AND: result = bdd_and(results[a], results[b]); break;
      case OR: result = bdd_or(results[a], results[b]); break;
      case XOR: result = bdd_xor(results[a], results[b]); break;
      case AND_EXISTS: result = bdd_appex(results[a], results[b], bddop_and, results[c]); break;
      case TO_CURRENT: result = bdd_replace(results[a], to_current); break;
      case FREE: bdd_delref(results[a]); break;
    }
    results[i] = bdd_addref(result);
  }
  double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  printf("%f %.17g\n", seconds, bdd_satcount(results[length - 1]));
  return 0;
}
