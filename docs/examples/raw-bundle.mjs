// Writes a bundle record by record, from SPEC.md and schema/bundle.cddl alone.
// It proves that mapping the identity over a distribution of numbers changes nothing.
//
//     npm ci && node raw-bundle.mjs map-id.cbor
//     grcert verify map-id.cbor

import { writeFileSync } from "node:fs";
import { encode, Tag } from "cbor2";

/** @type {string[]} */
const names = [];

/** @type {(text: string) => number} The index of a name. */
const name = (text) => (names.includes(text) ? names.indexOf(text) : names.push(text) - 1);

/** @type {(table: number[][]) => (...record: number[]) => number} Appends a record, and gives its index. */
const appender = (table) => (...record) => table.push(record) - 1;

/** Starts the tables of a declaration or a proof, with the terms that both need. */
function start() {
  /** @type {{types: number[][], terms: number[][], numbers: string[]}} */
  const tables = { types: [], terms: [], numbers: [] };
  const [type, term] = [appender(tables.types), appender(tables.terms)];
  /** @type {(operator: string, ...args: number[]) => number} */
  const of = (operator, ...args) => type(1, name(operator), ...args);
  /** @type {(...types: number[]) => number} */
  const fun = (...types) => types.reduceRight((to, from) => of("Fun", from, to));
  /** @type {(text: string, at: number, ...args: number[]) => number} A constant, applied. */
  const call = (text, at, ...args) => args.reduce((f, a) => term(4, f, a), term(2, name(text), at));

  const [prop, nat] = [of("Prop"), of("Nat")];
  const dist = of("D", nat);
  const identity = term(5, nat, term(0, 0, nat));
  /** @type {(d: number) => number} map (λx. x) d = d */
  const claim = (d) =>
    call("eq", fun(dist, dist, prop), call("map", fun(fun(nat, nat), dist, dist), identity, d), d);
  /** @type {(body: number) => number} */
  const forall = (body) => call("forall", fun(fun(dist, prop), prop), term(5, dist, body));
  return { tables, type, term, fun, call, nat, dist, identity, claim, forall };
}

// The statement is the last term of the declaration's table.
const s = start();
s.forall(s.claim(s.term(0, 0, s.dist)));

// The lemma bind_munit is ∀d : D C. bind d (λx. munit x) = d, where C is variable 0 of kind 2.
const p = start();
/** @type {number[][]} */
const steps = [];
const step = appender(steps);
const d = p.term(1, 0, p.dist);
const mapped = p.call("map", p.fun(p.fun(p.nat, p.nat), p.dist, p.dist), p.identity, d);
const unit = p.term(5, p.nat, p.call("munit", p.fun(p.nat, p.dist), p.term(0, 0, p.nat)));
const bound = p.call("bind", p.fun(p.dist, p.fun(p.nat, p.dist), p.dist), d, unit);

const lemma = step(15, name("bind_munit")); // cite
const atNat = step(14, lemma, p.type(0, 0, 2), p.nat); // inst-type
const atD = step(4, atNat, d); // all-elim
const unfolded = step(12, mapped, bound, name("map")); // conv
step(3, d, step(7, unfolded, atD)); // trans, then all-intro

const theorem = { sort: "theorem", name: "map_identity", public: true, ...s.tables, proof: { ...p.tables, steps } };
writeFileSync(process.argv[2], encode(new Tag(55799, { format: 1, names, decls: [theorem] })));
