{-# OPTIONS --safe #-}

open import Prelude
open import Robustness

-- A program is robust, whatever its data, if a fence separates each store from every access that
-- could overtake it. The witness lists the control states at which each thread may have a store
-- in its buffer.
module Robustness.Separated (p : Program) (fences : List Place) (unfenced : List (List Nat)) where

open import Robustness.Actions
open import Robustness.Execution p fences using (Execution)
open import Robustness.Lemmas
open import Robustness.Moves p fences using (computed)
import Robustness.History
open Program p
open Threads p fences

private
  isUnfenced : (thread state : Nat) → Bool
  isUnfenced t q = q ∈? fromMaybe [] (unfenced ! t)

  mayOvertake : Kind → Bool
  mayOvertake kind = isLoad kind ∨ isStoring kind ∧ not (isTso model)

  respects : (thread from to : Nat) → Kind → (waits : Bool) → Bool
  respects t from to kind waits = (isStoring kind ⇒ isUnfenced t to) ∧
    (isUnfenced t from ⇒ waits ∨ isUnfenced t to ∧ not (mayOvertake kind))

  separates : Nat → Transition → Bool
  separates t (transition from to i) =
    respects t from to (kindOf i) (isFence i ∨ (t , from) ∈? fences)

isSeparated : Bool
isSeparated = all (λ t → all (separates t) (transitionsOf t)) (upTo (length threads))

private
  module _ (separated : So isSeparated) (execution : Execution) where
    open Execution execution

    stateAt : (time thread : Nat) → Nat
    stateAt x t = fst (localAt x t)

    Respects : Nat → Nat → Nat → Action → Set
    Respects t from to a = So (respects t from to (Action.kind a) (Action.waits a))

    paused : ∀ t q → Respects t q q pause
    paused t q with isUnfenced t q
    ... | true = refl
    ... | false = refl

    offered : ∀ t l {o} v → o ∈ offers t l → Respects t (fst l) (fst (snd o v)) (fst o)
    offered t (q , rs) _ i with offers-elim t (q , rs) i
    ... | transition from _ _ , listed , ok , refl rewrite ==-sound q from (∧-left (q == from) ok) =
      all-sound (separates t) _ (all-sound (λ t → all (separates t) (transitionsOf t)) _ separated
        (exists t listed)) listed

    respected : ∀ x → Respects (actor x) (stateAt x (actor x)) (stateAt (suc x) (actor x)) (action x)
    respected x = by-cases (advances x)
      (λ (quietly , same) →
        subst (Respects (actor x) (stateAt x (actor x)) (stateAt (suc x) (actor x))) (sym quietly)
        (subst (λ l → Respects (actor x) (stateAt x (actor x)) (fst l) pause) (sym same)
          (paused (actor x) (stateAt x (actor x)))))
      λ (_ , i , leads) → subst (λ l → Respects (actor x) (stateAt x (actor x)) (fst l) (action x))
        (leads (loaded x) λ _ → refl) (offered (actor x) (localAt x (actor x)) (loaded x) i)

    -- What a thread does while its store x is in the buffer.
    continues : ∀ {x y} → Stores x → x precedes y → y ≤ arrival x →
      So (isUnfenced (actor y) (stateAt y (actor y))) →
      So (isUnfenced (actor y) (stateAt (suc y) (actor y))) × So (not (mayOvertake (kindAt y)))
    continues {y = y} store before pending listed = by-cases
      (∨-split (Action.waits (action y))
        (⇒-elim (∧-right (isStoring (kindAt y) ⇒ _) (respected y)) listed))
      (λ waits → opposed (drains store before waits) pending) (∧-split _)

    stays-unfenced : ∀ {x y} → Stores x → x < y → y ≤ arrival x →
      So (isUnfenced (actor x) (stateAt y (actor x)))
    stays-unfenced {x} {y} store before pending =
      persists (λ k → So (isUnfenced (actor x) (stateAt k (actor x))))
      (⇒-elim (∧-left (isStoring (kindAt x) ⇒ _) (respected x)) (cong isStoring store))
      (λ {k} after sooner listed → by-cases (equal-or-not (actor k) (actor x))
        (λ own → subst (λ t → So (isUnfenced t (stateAt (suc k) t))) own
          (fst (continues store (sym own , after) (≤-trans (<⇒≤ sooner) pending)
            (subst (λ t → So (isUnfenced t (stateAt k t))) (sym own) listed))))
        λ other → subst (λ l → So (isUnfenced (actor x) (fst l)))
          (sym (rests k (actor x) other)) listed)
      before

    not-overtaken : ∀ {x y} → Stores x → x precedes y → So (mayOvertake (kindAt y)) → arrival x < y
    not-overtaken {y = y} store before may = not-above λ pending → not-elim
      (snd (continues store before pending (subst (λ t → So (isUnfenced t (stateAt y t))) (fst before)
        (stays-unfenced store (snd before) pending))))
      may

    from-memory : ∀ {w y} → Loads y → Source w y → arrival w < y
    from-memory load from = by-cases (Source.visible from) id λ own →
      not-overtaken (Source.isStore from) (own , Source.earlier from) (cong mayOvertake load)

    -- When an access takes effect. Every edge leads to a later time.
    effect : ∀ {x} → Accesses x → Nat
    effect {x} (inl _) = x
    effect {x} (inr _) = arrival x

    never-both : ∀ {x} {A : Set} → Loads x → Stores x → A
    never-both load store = case trans (sym load) store of λ ()

    forward : ∀ {x y} (one : Accesses x) (other : Accesses y) → x ⟶ y → effect one < effect other
    forward (inl _) (inl _) (program-order (_ , later)) = later
    forward (inl _) (inr store) (program-order (_ , later)) = <-trans later (arrives-later store)
    forward (inr store) (inl load) (program-order before) =
      not-overtaken store before (cong mayOvertake load)
    forward (inr first) (inr second) (program-order before) = by-cases (decide (isTso model))
      (λ total → arrives-in-order first second before (inl total))
      λ partial → <-trans
        (not-overtaken first before (trans (cong mayOvertake second) (cong not partial)))
          (arrives-later second)
    forward (inl load) _ (reads-from _ from) = never-both load (Source.isStore from)
    forward (inr _) (inl _) (reads-from load from) = from-memory load from
    forward (inr _) (inr store) (reads-from load _) = never-both load store
    forward _ (inl load) (overwritten _ store _ _) = never-both load store
    forward (inl _) (inr _) (overwritten access store same later) =
      still-pending access store same later
    forward (inr _) (inr _) (overwritten _ _ _ later) = later

    onward : ∀ {n x y} (one : Accesses x) (other : Accesses y) → Chain n x y →
      effect one < effect other
    onward one other (single link) = forward one other link
    onward one other (longer link _ next rest) =
      <-trans (forward one next link) (onward next other rest)

    acyclic : ¬ Cyclic
    acyclic (_ , _ , _ , access , chain) = <-irrefl (onward access access chain)

separated-sound : So isSeparated → ¬ Violated p fences
separated-sound separated (steps , final , ran , emptied , cycle) =
  acyclic separated execution (cyclic cycle)
  where open Robustness.History p fences (computed steps ran emptied)
