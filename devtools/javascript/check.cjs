// Runs ESLint and TypeScript's checkJs on the scripts of the card and the mapper.
// The files in unchecked.json are older than these checks. Do not add to that list.
const { readdirSync } = require("node:fs");
const path = require("node:path");
const js = require("@eslint/js");
const { ESLint } = require("eslint");
const globals = require("globals");
const ts = require("typescript");
const unchecked = require("./unchecked.json");

const PACKAGE = path.resolve(__dirname, "../../custom_components/etek_led");
const FOLDERS = ["card/www", "mapper/www"];

const LINT_CONFIG = [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" },
  },
];
const TYPE_OPTIONS = {
  allowJs: true,
  checkJs: true,
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  // The mapper is served below the card, so its "../dom.js" is the card's.
  rootDirs: [path.join(PACKAGE, "card/www"), path.join(PACKAGE, "mapper")],
};

async function lintProblems(files) {
  const eslint = new ESLint({ cwd: PACKAGE, overrideConfigFile: true, overrideConfig: LINT_CONFIG });
  const formatter = await eslint.loadFormatter();
  return formatter.format(await eslint.lintFiles(files));
}

// `tsc` itself would also report on every older file that these import.
function typeProblems(files) {
  const host = ts.createCompilerHost(TYPE_OPTIONS);
  const program = ts.createProgram(files, TYPE_OPTIONS, host);
  const problems = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  return ts.formatDiagnostics(problems, host);
}

async function main() {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(path.join(PACKAGE, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
    .filter((name) => name.endsWith(".js") && !unchecked.includes(name))
    .map((name) => path.join(PACKAGE, name));
  const problems = (await lintProblems(files)) + typeProblems(files);
  console.log(problems || `No problems in ${files.length} JavaScript files.`);
  process.exitCode = problems ? 1 : 0;
}

main();
