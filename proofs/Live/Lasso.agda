{-# OPTIONS --safe #-}

-- A stem and a cycle of turns that returns to its world, perhaps with more callers, are an infinite
-- run. Whether that run is fair and meets the objective is read off the cycle.
module Live.Lasso where

open import Prelude
open import Prelude.Eventually
open import Prelude.Evidence
open import Locks
open import Locks.Rows
open import Live
open import Live.Check
open import Live.Tops
open import Live.Worlds
import Live.Deeper
import Shapes.Lasso

private
  module Cycle (stem : List Turn) (head : Turn) (tail : List Turn) where
    open Shapes.Lasso head tail public

    run : Nat → Turn
    run = unroll stem

    open Infinite run public

    finally? : ∀ test → Maybe (Finally test)
    finally? test = forAll cycle (λ t → require (test t)) >>= just ∘ eventually stem

    -- Each process that passes its test somewhere in the cycle also moves there.
    served? : (test : Turn → Process → Bool) → Nat →
      Maybe (∀ i → Often (λ t → satisfies (test t) i t) → Often (moves i))
    served? test count = do
      bounded ← forAll cycle λ t → require (length (members (before t)) ≤ᵇ count)
      each ← forAll {P = Served} (upTo count) λ i →
        (search cycle (λ t → require (moves i t)) >>= λ moved → just λ _ _ _ → moved) orElse
        (forAll cycle (λ t → require (not (satisfies (test t) i t))) >>= λ never →
          just λ t j asked → ⊥-elim (not-elim (never t j) asked))
      just λ i → responds stem λ t j asked → each i
        (∈-upTo (≤-trans (satisfies-exists (test t) i t asked) (≤ᵇ-sound _ _ (bounded t j)))) t j asked
      where
      Served : Nat → Set
      Served i = ∀ t → t ∈ cycle → So (satisfies (test t) i t) → Any (So ∘ moves i) cycle

    -- Once nobody spawns, a path stays with one process.
    settles : Finally (not ∘ isSpawn) → ∀ path → IsPath path → ∃ λ i → Eventually λ n → path n ≡ i
    settles (start , quiet) path isPath = path start , start ,
      onwards {λ n → path n ≡ path start} start refl λ n late same → case isPath n of λ where
        (inl stays) → trans stays same
        (inr (spawned , _)) → ⊥-elim (not-elim (quiet n late) (∧-right (moves (path n) (run n)) spawned))

    even? : Finally (not ∘ isSpawn) → ∀ priorities →
      Maybe (∀ path → IsPath path → EvenOn priorities path)
    even? quiet priorities =
      forAll cycle (λ t → whenever (rank t % 2 == 1)
        (search cycle λ u → require (moves (mover t) u ∧ rank t <ᵇ rank u))) >>= λ beaten →
      just λ path isPath k odd → let i , settled = settles quiet path isPath in
        recurs-map
          (eventually-map (λ n same → subst (λ j → So (moves j (run n) ∧ _)) (sym same)) settled) ∘
        responds {λ t → So (moves i t ∧ rank t == k)} {Beats i k} stem (λ t j asked →
          let own , exact = ∧-split (moves i t) asked
          in answer (==-sound _ _ own) (==-sound _ _ exact) odd (beaten t j)) ∘
        recurs-map (eventually-map (λ n same → subst (λ j → So (moves j (run n) ∧ _)) same) settled)
      where
      rank : Turn → Nat
      rank = priority priorities

      Beats : Nat → Nat → Turn → Set
      Beats i k u = So (moves i u ∧ k <ᵇ rank u)

      answer : ∀ {i j k l} → j ≡ i → l ≡ k → k % 2 ≡ 1 → (So (l % 2 == 1) → Any (Beats j l) cycle) →
        Any (Beats i k) cycle
      answer refl refl odd beaten = beaten (=?-complete odd)

    sufferer? : ∀ objective → Nat → Maybe (∃ λ i → Finally (suffers objective i))
    sufferer? objective count =
      forSome (upTo count) λ i → finally? (suffers objective i) >>= λ always → just (i , always)

    meets? : Finally (not ∘ isSpawn) → Nat → ∀ objective → Maybe (Meets objective)
    meets? _ _ deadlock = nothing
    meets? _ count (blocked name) = sufferer? (blocked name) count
    meets? _ count (starves name label) = sufferer? (starves name label) count
    meets? quiet count (automaton priorities rules) = do
      leaves ← served? (λ _ → not ∘ mayStop rules) count
      paths ← even? quiet priorities
      just (leaves , paths)

module _ (code : Program) (objective : Objective) (finite : Bool) where
  open Semantics code objective hiding (HasInfiniteFairRun)

  open Live.Deeper code objective

  private
    module _ (head : Turn) (tail : List Turn) where
      open Shapes.Lasso head tail

      begins : ∀ {w ts end} → Leads code objective w ts end → before head ≼ end →
        before (unroll ts 0) ≼ w
      begins [] closed = closed
      begins (_ ∷ _) _ = ≼-refl _

      linked : ∀ {w ts end} → Leads code objective w ts end → before head ≼ end →
        (∀ t → t ∈ ts → So (goesOn t)) → Linked Link ts
      linked [] _ _ = tt
      linked (made ∷ rest) closed running =
        (running _ here , _ , made , begins rest closed) , linked rest closed λ t → running t ∘ there

      afterStem : ∀ {w stem knot} → Leads code objective w stem knot → Realised knot (unroll []) →
        Realised w (unroll stem)
      afterStem [] looping = looping
      afterStem (_∷_ {t} made rest) looping = let run , begun , steps , tops = afterStem rest looping in
        (λ { zero → t ; (suc n) → run n }) , refl ,
        (λ { zero → subst (Makes t) (sym begun) made ; (suc n) → steps n }) ,
        λ { zero → refl ; (suc n) → tops n }

    closes? : ∀ {w stem knot cut end} → start ≡ just w → Leads code objective w stem knot →
      ∀ ts → Leads code objective cut ts end → Maybe (HasInfiniteFairRun code objective finite)
    closes? _ _ [] _ = nothing
    closes? {stem = stem} {knot} {end = end} starts towards (head ∷ tail) round = do
      entered ← deeper? (before head) knot
      closed ← deeper? (before head) end
      running ← forAll cycle λ t → require (goesOn t)
      quiet ← finally? (not ∘ isSpawn)
      fair ← served? (canMove ∘ before) (length (members (before head)))
      met ← meets? quiet (length (members (before head))) objective
      just let
        real , begun , steps , tops = afterStem head tail towards (realise (unroll [])
          (unroll-linked [] tt (linked head tail round closed running)) entered)
        module Real = Alike run real (λ question blind n →
          trans (sym (blind (run n))) (trans (cong question (sym (tops n))) (blind (real n))))
        in real , (trans starts (cong just (sym begun)) , steps) , Real.fair fair ,
           Real.met objective met , λ _ → Real.quiet quiet
      where open Cycle stem head tail

    -- The cycle is replayed with so many frames of each process.
    cutTo : List Nat → World → World
    cutTo depths w = world
      (map (λ (depth , p) → process (kind p) (take depth (stack p)) (held p) (state p))
        (zip depths (members w)))
      (lockCount w)

    lasso? : (stem cycle : List (List Nat)) → List Nat → Maybe (HasInfiniteFairRun code objective finite)
    lasso? stem cycle depths = do
      w , starts ← present start
      _ , knot , towards ← replay code objective w stem
      ts , _ , round ← replay code objective (cutTo depths knot) cycle
      closes? starts towards ts round

  lasso : (stem cycle : List (List Nat)) (depths : List Nat) → Bool
  lasso stem cycle depths = isJust (lasso? stem cycle depths)

  lasso-sound : ∀ stem cycle depths → So (lasso stem cycle depths) →
    HasInfiniteFairRun code objective finite
  lasso-sound stem cycle depths = evidence (lasso? stem cycle depths)
