// The part of `node:ffi` that OpenTUI uses, on koffi, for a Node that has none.
import koffi, { type LibraryHandle } from "koffi";

const KOFFI_TYPES = {
  i8: "int8",
  u8: "uint8",
  i16: "int16",
  u16: "uint16",
  i32: "int32",
  u32: "uint32",
  i64: "int64",
  u64: "uint64",
  f32: "float",
  f64: "double",
  bool: "uint8",
  char: "char",
  pointer: "void *",
  string: "str",
  void: "void",
};

type NativeType = keyof typeof KOFFI_TYPES;
type Signature = { arguments: NativeType[]; return: NativeType };
type NativeFunction = (...values: unknown[]) => unknown;
type Library = {
  functions: Record<string, NativeFunction>;
  lib: {
    registerCallback(signature: Signature, callback: NativeFunction): bigint;
    unregisterCallback(pointer: bigint): void;
    close(): void;
  };
};

/** koffi runs native code on a stack of its own. This is what a main thread has on Linux and macOS. */
const STACK_BYTES = 8 * 1024 * 1024;

const isWide = (type?: NativeType): boolean =>
  type === "i64" || type === "u64" || type === "pointer";

/** Node always gives a BigInt. koffi gives a number where one is enough, and null for a null pointer. */
const widen = (value: unknown): bigint => BigInt((value as number | bigint | null) ?? 0);

const parametersOf = (signature: Signature): string[] =>
  signature.arguments.map((type) => KOFFI_TYPES[type]);

function bind(library: LibraryHandle, name: string, signature: Signature): NativeFunction {
  const call = library.func(name, KOFFI_TYPES[signature.return], parametersOf(signature));
  return isWide(signature.return) ? (...values) => widen(call(...values)) : call;
}

function registerCallback(signature: Signature, callback: NativeFunction): bigint {
  const prototype = koffi.proto(KOFFI_TYPES[signature.return], parametersOf(signature));
  const asFromNode = (value: unknown, index: number): unknown =>
    isWide(signature.arguments[index]) ? widen(value) : value;
  const receive: NativeFunction = (...values) => callback(...values.map(asFromNode));
  return koffi.register(receive, koffi.pointer(prototype));
}

function enlargeStack(): void {
  try {
    koffi.config({ ...koffi.config(), sync_stack_size: STACK_BYTES });
  } catch {
    // The host has loaded a library through koffi already, and its settings stand.
  }
}

export function dlopen(path: string, signatures: Record<string, Signature>): Library {
  enlargeStack();
  const library = koffi.load(path);
  const functions = Object.entries(signatures).map(([name, signature]) => [
    name,
    bind(library, name, signature),
  ]);
  return {
    functions: Object.fromEntries(functions),
    // The library's own threads may still be running, so it stays loaded until the process ends.
    lib: { registerCallback, unregisterCallback: koffi.unregister, close() {} },
  };
}

export const getRawPointer = (buffer: ArrayBuffer): bigint => koffi.address(buffer);

export const toArrayBuffer = (pointer: bigint, length: number): ArrayBuffer =>
  koffi.view(pointer, length);

const SUFFIXES: Partial<Record<NodeJS.Platform, string>> = { win32: "dll", darwin: "dylib" };

export const suffix = SUFFIXES[process.platform] ?? "so";
