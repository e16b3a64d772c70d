// launcher.js SIZE SCRIPT ARGS...: runs a script on threads, as mpirun does on processes.
import { launch } from '@rocjs/collectives';

const [size, script, ...args] = process.argv.slice(2);
await launch(Number(size), script, { args });
