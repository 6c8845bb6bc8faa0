# A Rust compiler with the WebAssembly target for machines where rustup cannot download one.
#
# Debian's rustc-web comes with the source of the standard library. This unpacks it privately, leaving the machine's
# own Rust as it is, and compiles that library for WebAssembly.

# Prints the dependency of a Debian package whose name begins with a prefix.
dependency_of() {
  apt-cache depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p" | head -n 1
}

unpack_compiler() {
  local root=$1 runtime archive
  has apt-get || fail "Rust's $wasm target is missing. Install it, then run this again."
  as_root apt-get update -qq
  runtime=$(dependency_of libstd-rust-web-dev 'libstd-rust-web-[0-9]')
  [ -n "$runtime" ] || fail "this system has no rustc-web package. Install Rust's $wasm target, then run this again."
  apt_install "$(dependency_of "$runtime" libllvm)"
  mkdir -p "$root/work"
  (cd "$root/work" && apt-get download -qq "$runtime" libstd-rust-web-dev rustc-web rust-web-clippy rust-web-src)
  for archive in "$root"/work/*.deb; do dpkg-deb --extract "$archive" "$root"; done
}

# The unpacked programs must be told where their shared libraries are.
write_launchers() {
  local root=$1 folder=$2 program
  mkdir -p "$folder"
  for program in rustc rustdoc cargo-clippy clippy-driver; do
    cat >"$folder/$program" <<LAUNCHER
#!/bin/sh
export LD_LIBRARY_PATH="$root/usr/lib/$(cc -dumpmachine)\${LD_LIBRARY_PATH:+:\$LD_LIBRARY_PATH}"
exec "$root/usr/bin/$program" "\$@"
LAUNCHER
    chmod +x "$folder/$program"
  done
}

# Debian's compiler has no WebAssembly linker, so it borrows that of the machine's own Rust.
borrow_linker() {
  local root=$1 tools
  tools=lib/rustlib/$(rustc --print host-tuple)/bin
  mkdir -p "$root/usr/$tools"
  ln -sf "$(rustc --print sysroot)/$tools/rust-lld" "$root/usr/$tools/rust-lld"
}

compile_standard_library() {
  local root=$1 rustc=$2 installed=$1/usr/lib/rustlib/$wasm/lib
  step "Compiling Rust's standard library for WebAssembly (two minutes, once)"
  cd "$root"/usr/src/rustc-*/library
  env -u CARGO_BUILD_BUILD_DIR RUSTC="$rustc" RUSTC_BOOTSTRAP=1 __CARGO_DEFAULT_LIB_METADATA=wasm \
    RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
    cargo build --release --target $wasm --target-dir "$root/work" --package sysroot --features compiler-builtins-mem
  mkdir -p "$installed"
  find "$root/work/$wasm/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) -exec cp {} "$installed" \;
}

# ROOT/bin appears last, so an interrupted run is never taken for a finished one.
install_debian_rust() {
  local root=$1
  rm -rf "$root"
  unpack_compiler "$root"
  write_launchers "$root" "$root/work/bin"
  borrow_linker "$root"
  compile_standard_library "$root" "$root/work/bin/rustc"
  mv "$root/work/bin" "$root/bin"
  rm -rf "$root/work"
}
