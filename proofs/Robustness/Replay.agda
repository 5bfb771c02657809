{-# OPTIONS --safe #-}

-- Replays a violation, and proves that a program is not robust if that succeeds.
module Robustness.Replay where

open import Prelude
open import Prelude.Evidence
open import Robustness
open Event
open Machine

data Order : Set where
  po rf co fr : Order

-- A computation, and the time at which each edge of its cycle starts.
Violation : Set
Violation = List Step × List (Nat × Order)

-- Violations that take at least this many fences to stop. No place stops violations of two bounds.
Bound : Set
Bound = Nat × List Violation

private
  find : Nat → (es : List Event) → Maybe (∃ (_∈ es))
  find t [] = nothing
  find t (e ∷ es) =
    if time e == t then just (e , here) else (find t es >>= λ (x , i) → just (x , there i))

module _ (m : Machine) where

  private
    overwrites : ∀ a b → Maybe (Edge m a b)
    overwrites a b = do
      store ← require (isStore b)
      same ← require (address a == address b)
      later ← require (rank (arrived m) (source a) <ᵇ rank (arrived m) (time b))
      just (overwritten store (==-sound _ _ same) (<ᵇ-sound _ _ later))

    edge? : Order → ∀ a b → Maybe (Edge m a b)
    edge? po a b = do
      same ← require (thread a == thread b)
      later ← require (time a <ᵇ time b)
      just (program-order (==-sound _ _ same) (<ᵇ-sound _ _ later))
    edge? rf a b = do
      loads ← require (not (isStore b))
      reads ← require (source b == time a)
      just (reads-from loads (==-sound _ _ reads))
    edge? co a b = if isStore a then overwrites a b else nothing
    edge? fr a b = if isStore a then nothing else overwrites a b

    path? : ∀ a → Order → List (Nat × Order) → ∀ z → Maybe (HappensBefore m a z)
    path? a order [] z = edge? order a z >>= just ∘ edge
    path? a order ((t , next) ∷ rest) z = do
      b , member ← find t (events m)
      first ← edge? order a b
      others ← path? b next rest z
      just (via first member others)

  cycle? : List (Nat × Order) → Maybe (Any (λ e → HappensBefore m e e) (events m))
  cycle? [] = nothing
  cycle? ((t , order) ∷ rest) = do
    a , member ← find t (events m)
    path ← path? a order rest a
    just (a , member , path)

replay : (p : Program) → Violation → Maybe (NotRobust p)
replay p (steps , cycle) = finish (run [] 1 steps start) refl
  where
  open Semantics p

  finish : (end : Maybe Machine) → run [] 1 steps start ≡ end → Maybe (NotRobust p)
  finish nothing _ = nothing
  finish (just m) ran = do
    empty ← require (drained m)
    cyclic ← cycle? m cycle
    just (steps , m , ran , empty , cyclic)
