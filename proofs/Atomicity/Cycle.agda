{-# OPTIONS --safe #-}

-- A log is not atomic if each of some blocks depends on an earlier event in another of them.
module Atomicity.Cycle where

open import Prelude
open import Trace
open import Log
open import Log.Memory
open import Atomicity
open Traces memory

private module _ (blocks : List Nat) where
  leaves : Nat → Event → Bool
  leaves b e = not (block e == b) ∧ block e ∈? blocks

  enters : Nat → Event → Event → Bool
  enters b e f = block f == b ∧ not (independent tt e f ∨ independent tt f e)

  -- An event of block b depends on an earlier one in another of the blocks.
  data Entered (b : Nat) : Word → Set where
    now : ∀ {e f rest} → So (leaves b e) → f ∈ rest → So (enters b e f) → Entered b (e ∷ rest)
    later : ∀ {e rest} → Entered b rest → Entered b (e ∷ rest)

  entered : Nat → Word → Bool
  entered b [] = false
  entered b (e ∷ rest) = leaves b e ∧ any (enters b e) rest ∨ entered b rest

  entered-sound : ∀ b u → So (entered b u) → Entered b u
  entered-sound b (e ∷ rest) ok with ∨-split (leaves b e ∧ any (enters b e) rest) ok
  ... | inr p = later (entered-sound b rest p)
  ... | inl p =
    let _ , i , q = any-sound (enters b e) rest (∧-right (leaves b e) p)
    in now (∧-left (leaves b e) p) i q

  ∈-swap : ∀ {e x y : Event} {v} u → e ∈ u ++ x ∷ y ∷ v → e ∈ u ++ y ∷ x ∷ v
  ∈-swap [] here = there here
  ∈-swap [] (there here) = here
  ∈-swap [] (there (there i)) = there (there i)
  ∈-swap (_ ∷ u) here = here
  ∈-swap (_ ∷ u) (there i) = there (∈-swap u i)

  swapped : ∀ {b} u x y {v} → So (independent tt x y ∨ independent tt y x) →
    Entered b (u ++ x ∷ y ∷ v) → Entered b (u ++ y ∷ x ∷ v)
  swapped {b} [] x y free (now _ here q) = ⊥-elim (not-elim (∧-right (block y == b) q) free)
  swapped [] x y free (now p (there i) q) = later (now p i q)
  swapped [] x y free (later (now p i q)) = now p (there i) q
  swapped [] x y free (later (later p)) = later (later p)
  swapped (_ ∷ u) x y free (now p i q) = now p (∈-swap u i) q
  swapped (_ ∷ u) x y free (later p) = later (swapped u x y free p)

  kept : ∀ {b s t} → s ∼ t → Entered b s ⇔ Entered b t
  kept (swap u x y v i) =
    swapped u x y (∨-left _ i) , swapped u y x (∨-right (independent tt y x) i)
  kept ∼-refl = id , id
  kept (∼-sym e) = snd (kept e) , fst (kept e)
  kept (∼-trans e f) = fst (kept f) ∘ fst (kept e) , snd (kept e) ∘ snd (kept f)

  occurs : ∀ {b u} → Entered b u → Any (λ f → So (block f == b)) u
  occurs (now _ i q) = _ , there i , ∧-left _ q
  occurs (later p) = let f , i , q = occurs p in f , there i , q

  -- Nothing enters the block with which an undisturbed execution starts.
  first : ∀ e rest → So (undisturbed (e ∷ rest)) → ¬ Entered (block e) (e ∷ rest)
  first e rest _ (now p _ _) = not-elim (∧-left _ p) (==-refl (block e))
  first e (f ∷ rest) ok (later p) with ∨-split (block f == block e) (∧-left _ ok)
  ... | inl same = first f rest (∧-right _ ok)
    (subst (λ b → Entered b (f ∷ rest)) (sym (==-sound _ _ same)) p)
  ... | inr last = let _ , i , q = occurs p in not-elim (all-sound _ (f ∷ rest) last i) q

  tail : ∀ e rest → So (undisturbed (e ∷ rest)) → So (undisturbed rest)
  tail e [] _ = refl
  tail e (f ∷ rest) ok = ∧-right _ ok

  disturbed : ∀ {b} u → b ∈ blocks → All (λ b → Entered b u) blocks → ¬ So (undisturbed u)
  disturbed [] i all-entered _ with all-entered i
  ... | ()
  disturbed (e ∷ rest) i all-entered ok with decide (block e ∈? blocks)
  ... | inl among = first e rest ok (all-entered (∈?-sound _ blocks among))
  ... | inr outside = disturbed rest i (skip ∘ all-entered) (tail e rest ok)
    where
    skip : ∀ {b} → Entered b (e ∷ rest) → Entered b rest
    skip {b} (now p _ _) = clash (∧-right (not (block e == b)) p) outside
    skip (later p) = p

private
  cyclic : Word → List Nat → Bool
  cyclic u blocks = not (null blocks) ∧ all (λ b → entered blocks b u) blocks

  cyclic-sound : ∀ {u v} blocks → So (cyclic u blocks) → u ∼ v → ¬ So (undisturbed v)
  cyclic-sound {u} {v} blocks@(_ ∷ _) ok same = disturbed blocks v here λ {b} i →
    fst (kept blocks same)
      (entered-sound blocks b u (all-sound (λ c → entered blocks c u) blocks ok i))

  blocksOf : List Nat → Word → List Nat
  blocksOf members u = map (λ n → maybe 0 block (u ! n)) members

  cyclicAt : List Nat → Word → Bool
  cyclicAt members u = cyclic u (blocksOf members u)

-- The witness has one event of each block.
checkCycle : List Event → List Nat → Bool
checkCycle log members = cyclicAt members (marked log)

cycle-sound : ∀ log members → So (checkCycle log members) → ¬ Atomic log
cycle-sound log members ok (_ , same , together) =
  cyclic-sound (blocksOf members (marked log)) ok same together
