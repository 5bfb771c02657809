{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
import Robustness.Monitor

-- Searches all states of the monitor. If none is critical, the program is robust. If locked sections
-- leave it open whether a critical state is a violation, it searches the marked machine.
module Robustness.Exploration
  (p : Program) (fences : List Place) (reduction : Robustness.Monitor.Reduction p fences) where

open import Prelude.Outcome
open import Robustness.Actions
open import Robustness.NormalForm p fences reduction using (normal-form)
open import Robustness.Marking.Soundness p fences reduction using (marking-sound)
import Robustness.Marking p fences as Marking
open Marking using (eqEntry)
import Shapes.Search
open Robustness.Monitor p fences
open Interleavings reduction

private
  instance
    eqSections : Eq Sections
    eqSections = eqByCode (λ (sections i r) → i , r) (λ (i , r) → sections i r) λ _ → refl

    eqWatch : Eq Watch
    eqWatch = eqByCode (λ (watch a r w c q s d) → a , r , w , c , q , s , d)
      (λ (a , r , w , c , q , s , d) → watch a r w c q s d) λ _ → refl

    eqShared : Eq Marking.Shared
    eqShared = eqByCode (λ (Marking.shared b v h m w a) → b , v , h , m , w , a)
      (λ (b , v , h , m , w , a) → Marking.shared b v h m w a) λ _ → refl

    eqState : Eq State
    eqState = eqByCode (λ (state l m s w) → l , m , s , w) (λ (l , m , s , w) → state l m s w)
      λ _ → refl

  mix : Nat → Nat → Nat
  mix x h = (h * 1000003 + x + 1) % 2147483647

  mixData : List (Nat × Local) → List (Word × Word) → Nat → Nat
  mixData ls values h =
    foldr (λ (_ , q , rs) h → mix q (foldr (mix ∘ snd) h rs))
      (foldr (λ (a , v) → mix (a + 64 * v)) h values) ls

  hash : State → Nat
  hash (state ls values (sections _ reserved) w) = mixData ls values (maybe (length reserved) marks w)
    where
    marks : Watch → Nat
    marks (watch a reached written accessed _ _ _) =
      mix a (foldr mix (mix 0 (foldr mix (mix 0 (foldr mix 0 accessed)) written)) reached)

  machineHash : Marking.State → Nat
  machineHash (ls , Marking.shared buffers values _ marked written accessed) = mixData ls values
    (foldr (λ (t , buffer) h → mix t (foldr mixEntry h buffer))
      (foldr mix 0 (marked ++ written ++ accessed)) buffers)
    where
    mixEntry : Marking.Entry → Nat → Nat
    mixEntry (Marking.queued a v _ touched _) = mix (bit touched + 2 * a + 128 * v)

  -- The monitor lets sections overlap. A critical state is a violation for sure if none has
  -- overlapped and none is open. Nothing is proved of this: it only spares the last search.
  inTurn : List Nat → Nat → Kind → Bool
  inTurn [] _ unlocking = false
  inTurn [] _ _ = true
  inTurn (_ ∷ _) _ locking = false
  inTurn (holder ∷ _) t _ = holder == t

  successorsInTurn : State → List State
  successorsInTurn σ = concatMap
    (λ t → concatMap (follow σ t)
      (filter (inTurn (Sections.inside (State.locks σ)) t ∘ Action.kind ∘ fst) (optionsIn σ t)))
    (upTo (length (Program.threads p)))

  surelyCritical : State → Bool
  surelyCritical σ = null (Sections.inside (State.locks σ)) ∧ critical σ

explore : (fuel : Nat) → Outcome (¬ Violated p fences)
explore fuel = case Shapes.Search.search hash successors critical fuel opening of λ
  { (proof safe) → proof (normal-form safe)
  ; (noOpinion reason) → noOpinion reason
  ; refutation → case Shapes.Search.search hash successorsInTurn surelyCritical fuel opening of λ
    { refutation → refutation
    ; _ → mapOutcome marking-sound (Shapes.Search.search machineHash
      (Marking.Runs.successors reduction) Marking.cyclic fuel (Marking.Runs.opening reduction)) } }
