packages:
  - packages/*
  - apps/*
  - tooling/*

# Neither needs its install script: esbuild ships its binary, and msgpackr runs without its addon.
ignoredBuiltDependencies:
  - esbuild
ignoredOptionalDependencies:
  - msgpackr-extract
