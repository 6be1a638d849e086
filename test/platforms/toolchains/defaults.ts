// What each tool's template or first page gives a new project, without styles, fonts and linters.

/** The react-ts template of create-vite 9.4. */
export const VITE_REACT = {
  "package.json": '{ "private": true, "type": "module" }',
  "tsconfig.json": JSON.stringify({
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
  }),
  "tsconfig.app.json": viteConfig("app", ["src"], {
    lib: ["ES2023", "DOM"],
    module: "esnext",
    types: ["vite/client"],
    allowArbitraryExtensions: true,
    moduleResolution: "bundler",
    jsx: "react-jsx",
  }),
  "tsconfig.node.json": viteConfig("node", ["vite.config.ts"], {
    lib: ["ES2023"],
    module: "nodenext",
    types: ["node"],
  }),
  "vite.config.ts": `import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
export default defineConfig({ plugins: [react()] });`,
  "index.html": `<!doctype html><meta charset="UTF-8" /><div id="root"></div>
<script type="module" src="/src/main.tsx"></script>`,
  "src/main.tsx": `import { createRoot } from "react-dom/client";
import { result } from "./model.ts";
createRoot(document.getElementById("root")!).render(<output>{result}</output>);`,
};

function viteConfig(name, include, own) {
  const compilerOptions = {
    tsBuildInfoFile: `./node_modules/.tmp/tsconfig.${name}.tsbuildinfo`,
    target: "es2023",
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    moduleDetection: "force",
    noEmit: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    erasableSyntaxOnly: true,
    noFallthroughCasesInSwitch: true,
    ...own,
  };
  return JSON.stringify({ compilerOptions, include });
}

/** The app of create-next-app 16.4, with the model in a server component and in the browser. */
export const NEXT = {
  "package.json": '{ "private": true }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      target: "ES2017",
      lib: ["dom", "dom.iterable", "esnext"],
      allowJs: true,
      skipLibCheck: true,
      strict: true,
      noEmit: true,
      esModuleInterop: true,
      module: "esnext",
      moduleResolution: "bundler",
      resolveJsonModule: true,
      isolatedModules: true,
      jsx: "react-jsx",
      incremental: true,
      plugins: [{ name: "next" }],
      paths: { "@/*": ["./*"] },
    },
    include: [
      "next-env.d.ts",
      "**/*.ts",
      "**/*.tsx",
      ".next/types/**/*.ts",
      ".next/dev/types/**/*.ts",
      "**/*.mts",
    ],
    exclude: ["node_modules"],
  }),
  "next.config.ts": "export default {};",
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}`,
  "app/page.tsx": `import { result } from "@/src/model";
import { InBrowser } from "./in-browser";
export default function Page() {
  return <InBrowser onServer={result} />;
}`,
  "app/in-browser.tsx": `"use client";
import { useEffect, useState } from "react";
import { result } from "@/src/model";
export function InBrowser({ onServer }: { onServer: string }) {
  const [own, setOwn] = useState("");
  useEffect(() => setOwn(result), []);
  return own && <output>{own === onServer ? own : own + " differs from " + onServer}</output>;
}`,
};

/** The configuration in the README of @swc/jest. */
export const SWC_JEST = {
  "package.json": '{ "private": true }',
  "jest.config.js": String.raw`module.exports = { transform: { "^.+\\.(t|j)sx?$": "@swc/jest" } };`,
};

/** What `ts-jest config:init` writes. */
export const TS_JEST = {
  "package.json": '{ "private": true }',
  "jest.config.js": `const { createDefaultPreset } = require("ts-jest");
module.exports = { testEnvironment: "node", transform: { ...createDefaultPreset().transform } };`,
};
