/** The values of GOOS and GOARCH that `go/build` knows, those that are only reserved included. */
const PLATFORMS: ReadonlySet<string> = new Set(
  `aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos
   386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le ppc ppc64
   ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`.split(/\s+/),
);

/** Whether a file's name limits it to one system or processor, as `a_linux.go` and `a_arm64_test.go` do. */
export function namesPlatform(path: string): boolean {
  const suffix = /_([a-z0-9]+)\.go$/.exec(path.replace(/_test\.go$/, ".go"))?.[1];
  return suffix !== undefined && PLATFORMS.has(suffix);
}
