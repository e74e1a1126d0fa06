# Longer runs of the tests that `dotnet test` keeps short.

with_rounds() {
  FRE_FUZZ_ROUNDS=$1 run_tests "tests/DombiFre.$2.Tests" --filter "$3"
}

# The manual promises the same answer at any vector width.
same_without_vectors() {
  local fre=(dotnet artifacts/bin/DombiFre.Cli/debug/fre.dll batch examples --json)
  dotnet build src/DombiFre.Cli -v quiet && "${fre[@]}" >"$scratch/wide.json" &&
    DOTNET_EnableHWIntrinsic=0 "${fre[@]}" >"$scratch/scalar.json" && cmp "$scratch/wide.json" "$scratch/scalar.json" &&
    DOTNET_EnableHWIntrinsic=0 run_tests tests/DombiFre.Solver.Tests --filter 'Covering|VectorLoop|ExhaustiveComparison'
}

stage_long() {
  check "the same answers with hardware intrinsics off" same_without_vectors
  check "more fuzzing of models, edits and server messages" with_rounds 300 Cli 'Fuzz|ExplainTests'
  check "more fuzzing of the formatter" with_rounds 100 Lang FormatterPropertyTests
  check "more fuzzing of tables" with_rounds 5000 Tables TableFuzzTests
  check "other solvers on every example, and on more random models" with_rounds 40 Cli PeerTests
}
