export { builtInFile, type LibraryName } from './files.js';
