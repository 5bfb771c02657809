{-# OPTIONS --safe #-}

-- The store-buffer machine, happens-before, and what it means that a program is robust.
module Robustness where

open import Prelude
open import Robustness.Words public

data Instruction : Set where
  read : (target : Nat) (address : Expression) → Instruction
  write : (value address : Expression) → Instruction
  local : (target : Nat) (value : Expression) → Instruction
  check : Expression → Instruction
  mfence lock unlock noop : Instruction

data Transition : Set where
  transition : (from to : Nat) → Instruction → Transition

data Code : Set where
  code : (thread : String) (initial : Nat) → List Transition → Code

data Model : Set where
  tso pso : Model

record Program : Set where
  constructor program
  field
    model : Model
    threads : List Code
    initially : List (Word × Word)

-- A thread, counted from 0, and one of its control states. A thread leaves a place that has a
-- fence only when its buffer is empty.
Place : Set
Place = Nat × Nat

-- A load or a store, named by the time at which it was executed. Times start at 1.
-- Its source is the store whose value it has: itself, or 0 for an initial value.
record Event : Set where
  constructor event
  field
    time thread : Nat
    isStore : Bool
    address value : Word
    source : Nat

-- A thread's control state, its registers, and its buffered stores from old to new.
data Core : Set where
  core : Nat → List (Nat × Word) → List Event → Core

record Machine : Set where
  constructor machine
  field
    cores : List Core
    holder : Maybe Nat
    arrived : List Event -- the stores that have reached memory, from new to old
    events : List Event

data Step : Set where
  execute : (thread index : Nat) → Step
  commit : (thread : Nat) (address : Word) → Step

open Event
open Machine

provided : {A : Set} → Bool → A → Maybe A
provided b x = if b then just x else nothing

module Semantics (p : Program) where
  open Program p

  start : Machine
  start = machine (map (λ { (code _ initial _) → core initial [] [] }) threads) nothing [] []

  admits : Machine → Nat → Bool
  admits m t = maybe true (_== t) (holder m)

  -- A load by thread t at time now, given the stores that it can see from new to old.
  load : (now t : Nat) → Word → List Event → Event
  load now t a [] = event now t false a (valueAt initially a) 0
  load now t a (s ∷ older) =
    if address s == a then event now t false a (value s) (time s) else load now t a older

  -- Thread t, whose core has already moved to the transition's end, does an instruction.
  perform : (now t : Nat) → Instruction → Core → Machine → Maybe Machine
  perform now t i (core q rs buffer) m@(machine cs h done es) = go i
    where
    with-core : List (Nat × Word) → List Event → List Core
    with-core rs′ buffer′ = update cs t (core q rs′ buffer′)

    moved : Maybe Nat → Machine
    moved h′ = machine (with-core rs buffer) h′ done es

    go : Instruction → Maybe Machine
    go (read r a) = case load now t (evaluate rs a) (reverse buffer ++ done) of λ e →
      provided (admits m t) (machine (with-core ((r , value e) ∷ rs) buffer) h done (e ∷ es))
    go (write v a) = case event now t true (evaluate rs a) (evaluate rs v) now of λ e →
      just (machine (with-core rs (buffer ++ e ∷ [])) h done (e ∷ es))
    go (local r v) = just (machine (with-core ((r , evaluate rs v) ∷ rs) buffer) h done es)
    go (check c) = provided (nonzero (evaluate rs c)) (moved h)
    go mfence = provided (null buffer) (moved h)
    go lock = provided (null buffer ∧ h =? nothing) (moved (just t))
    go unlock = provided (null buffer ∧ h =? just t) (moved nothing)
    go noop = just (moved h)

  -- The oldest buffered store to an address, and the rest. Under TSO it must be the oldest of all.
  oldest : Model → Word → List Event → Maybe (Event × List Event)
  oldest _ a [] = nothing
  oldest tso a (s ∷ rest) = provided (address s == a) (s , rest)
  oldest pso a (s ∷ rest) =
    if address s == a then just (s , rest)
    else (oldest pso a rest >>= λ (found , others) → just (found , s ∷ others))

  step : (fences : List Place) (now : Nat) → Step → Machine → Maybe Machine
  step fences now (execute t index) m = do
    code _ _ transitions ← threads ! t
    transition from to i ← transitions ! index
    core q rs buffer ← cores m ! t
    if q == from ∧ ((t , q) ∈? fences ⇒ null buffer)
      then perform now t i (core to rs buffer) m else nothing
  step fences now (commit t a) m@(machine cs h done es) = do
    core q rs buffer ← cs ! t
    s , rest ← oldest model a buffer
    provided (admits m t) (machine (update cs t (core q rs rest)) h (s ∷ done) es)

  run : (fences : List Place) (now : Nat) → List Step → Machine → Maybe Machine
  run fences now [] m = just m
  run fences now (s ∷ steps) m = step fences now s m >>= run fences (1 + now) steps

drained : Machine → Bool
drained m = all (λ { (core _ _ buffer) → null buffer }) (cores m)

-- How many stores had reached memory once this one had; 0 for an initial value.
rank : List Event → Nat → Nat
rank [] s = 0
rank (e ∷ older) s = if time e == s then 1 + length older else rank older s

data Edge (m : Machine) (a b : Event) : Set where
  program-order : thread a ≡ thread b → time a < time b → Edge m a b
  reads-from : So (not (isStore b)) → source b ≡ time a → Edge m a b
  -- Coherence if a is a store, and from-read if it is a load.
  overwritten : So (isStore b) → address a ≡ address b →
    rank (arrived m) (source a) < rank (arrived m) (time b) → Edge m a b

data HappensBefore (m : Machine) (a : Event) : Event → Set where
  edge : ∀ {b} → Edge m a b → HappensBefore m a b
  via : ∀ {b c} → Edge m a b → b ∈ events m → HappensBefore m b c → HappensBefore m a c

-- Some computation ends with empty buffers and has an event that happens before itself.
Violated : Program → (fences : List Place) → Set
Violated p fences = ∃ λ steps → ∃ λ m →
  run fences 1 steps start ≡ just m × So (drained m) × Any (λ e → HappensBefore m e e) (events m)
  where open Semantics p

NotRobust Robust : Program → Set
NotRobust p = Violated p []
Robust p = ¬ Violated p []

-- These fences make the program robust, and no fewer do.
LeastFences : Program → List Place → Set
LeastFences p fences =
  ¬ Violated p fences × (∀ others → ¬ Violated p others → length fences ≤ length others)
