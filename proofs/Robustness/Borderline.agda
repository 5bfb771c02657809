{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place)
import Robustness.Execution

-- The shape of a first cycle. The steps before the one that closes it can be put in an order that
-- respects happens-before, and that step overtakes a store which happens before its thread.
module Robustness.Borderline
  (p : Program) (fences : List Place) (execution : Robustness.Execution.Execution p fences) where

open import Robustness.Lemmas
open Robustness.Execution.Execution execution

private variable
  n s x y : Nat
  order : List Nat

-- Zero or more edges, each from a step before time n.
data Path (n s : Nat) : Nat → Set where
  stay : Path n s s
  onward : Path n s x → x < n → x ⟶ y → Path n s y

-- Step x can come next, after the steps in the list.
record Ready (n x : Nat) (order : List Nat) : Set where
  field
    early : x < n
    fresh : x ∉ order
    prepared : ∀ {y} → y < n → y ⟶ x → y ∈ order
    latest : ∀ {y} → y ∈ order → ¬ x ⟶ y
    others-early : ∀ {y} → y ∈ order → y < n

  after-own : ∀ {y} → y ∈ order → actor y ≡ actor x → y precedes x
  after-own {y} i same = same , not-above λ x≤y → by-cases (below-or-equal x≤y)
    (λ x<y → latest i (program-order (sym same , x<y))) λ { refl → fresh i }

  own-done : ∀ {y} → y precedes x → y ∈ order
  own-done before = prepared (<-trans (snd before) early) (program-order before)

  after-stores : ∀ {w} → w ∈ order → Stores w → Accesses x → address w ≡ address x →
    arrival w ≤ arrival x
  after-stores i store access same = not-below (latest i ∘ overwritten access store (sym same))

-- An interleaving of steps before time n, from last to first, that respects happens-before.
data Sorted (n : Nat) : List Nat → Set where
  [] : Sorted n []
  _∷_ : Ready n x order → Sorted n order → Sorted n (x ∷ order)

-- Step n closes a cycle that starts at the store s.
record Overtaking (n s : Nat) : Set where
  field
    early : s < n
    isStore : Stores s
    isAccess : Accesses n
    sameAddress : address n ≡ address s
    overtakes : arrival n < arrival s
    last : Nat
    last-precedes : last precedes n
    path : Path n s last

record Borderline : Set where
  field
    closing watched : Nat
    overtaking : Overtaking closing watched
    interleaving : List Nat
    sorted : Sorted closing interleaving
    complete : ∀ {x} → x < closing → x ∈ interleaving

sorted-early : Sorted n order → x ∈ order → x < n
sorted-early (ready ∷ _) here = Ready.early ready
sorted-early (ready ∷ _) (there i) = Ready.others-early ready i

sorted-closed : Sorted n order → y ∈ order → x < n → x ⟶ y → x ∈ order
sorted-closed (ready ∷ _) here early e = there (Ready.prepared ready early e)
sorted-closed (_ ∷ rest) (there i) early e = there (sorted-closed rest i early e)

path-closed : Sorted n order → y ∈ order → Path n s y → s ∈ order
path-closed sorted i stay = i
path-closed sorted i (onward path early e) = path-closed sorted (sorted-closed sorted i early e) path

private
  -- No endless chain of steps before time n leads back from x.
  data Grounded (n x : Nat) : Set where
    grounded : (∀ {y} → y < n → y ⟶ x → Grounded n y) → Grounded n x

  AllGrounded : Nat → Set
  AllGrounded n = ∀ {x} → x < n → Grounded n x

  prepend : s < n → s ⟶ x → Path n x y → Path n s y
  prepend early e stay = onward stay early e
  prepend early e (onward path bound last) = onward (prepend early e path) bound last

  acyclic : Grounded n x → Path n x y → y < n → ¬ y ⟶ x
  acyclic (grounded back) stay early e = acyclic (back early e) stay early e
  acyclic (grounded back) (onward path bound last) early e =
    acyclic (back early e) (prepend early e path) bound last

  -- The goal is a contradiction, so a proof may split on any statement.
  Extensible : Nat → List Nat → (List Nat → Set) → Set
  Extensible n order Goal = ¬ (∀ {more} → Sorted n more → All (_∈ more) order → ¬ Goal more)

  gather : (P : Nat → Set) →
    (∀ {y order} → P y → Sorted n order → Extensible n order (y ∈_)) →
    ∀ k → Sorted n order → Extensible n order λ more → ∀ {y} → y < k → P y → y ∈ more
  gather P add zero sorted done = done sorted id λ ()
  gather P add (suc k) sorted done = gather P add k sorted λ sorted₁ kept₁ has →
    done sorted₁ kept₁ λ bound wanted → by-cases (earlier-or-last bound) (λ less → has less wanted)
      λ { refl → ⊥-elim (add wanted sorted₁ λ sorted₂ kept₂ new →
        done sorted₂ (λ i → kept₂ (kept₁ i)) λ bound′ wanted′ → by-cases (earlier-or-last bound′)
          (λ less → kept₂ (has less wanted′)) λ { refl → new }) }

  include : Grounded n x → x < n → Sorted n order → Extensible n order (x ∈_)
  include {n} {x} (grounded back) early sorted done =
    gather (λ y → y < n × y ⟶ x) (λ (bound , e) → include (back bound e) bound) n sorted
      λ {more} sorted′ kept has →
        let fresh = done sorted′ kept
            ready : Ready n x more
            ready = record
              { early = early ; fresh = fresh ; prepared = λ bound e → has bound (bound , e)
              ; latest = λ i e → fresh (sorted-closed sorted′ i early e)
              ; others-early = sorted-early sorted′ }
        in done (ready ∷ sorted′) (λ i → there (kept i)) here

  module Step (none : ¬ Borderline) {n} (before : AllGrounded n) where

    no-overtaking : ¬ Overtaking n s
    no-overtaking overtaking = gather (_< n) (λ early → include (before early) early) n []
      λ sorted _ has → none record
        { overtaking = overtaking ; sorted = sorted ; complete = λ early → has early early }

    -- An edge into step n that is not program order would skip that step, in an earlier cycle.
    no-cycle : s < n → n ⟶ s → Path n s x → x < n → ¬ x ⟶ n
    no-cycle early (program-order (_ , later)) _ _ _ = opposed early (<⇒≤ later)
    no-cycle early (reads-from _ source) _ _ _ = opposed early (<⇒≤ (Source.earlier source))
    no-cycle early (overwritten access store same later) path _ (program-order last) =
      no-overtaking record
        { early = early ; isStore = store ; isAccess = access ; sameAddress = same
        ; overtakes = later ; last-precedes = last ; path = path }
    no-cycle early (overwritten _ store same later) path bound (reads-from _ source) =
      acyclic (before early) path bound (overwritten (inr isStore) store (trans sameAddress same)
        (≤-<-chain (equal⇒≤ sameArrival) later))
      where open Source source
    no-cycle early (overwritten _ store same later) path bound (overwritten access _ same′ later′) =
      acyclic (before early) path bound
        (overwritten access store (trans same′ same) (<-trans later′ later))

    unaffected : Grounded n x → x < n → (∀ {s} → s < n → n ⟶ s → ¬ Path n s x) → Grounded (suc n) x
    unaffected (grounded back) early apart = grounded λ bound e → by-cases (earlier-or-last bound)
      (λ less → unaffected (back less e) less λ s<n out path → apart s<n out (onward path less e))
      λ { refl → ⊥-elim (apart early e stay) }

    irreflexive : ¬ n ⟶ n
    irreflexive (program-order (_ , later)) = <-irrefl later
    irreflexive (reads-from _ source) = <-irrefl (Source.earlier source)
    irreflexive (overwritten _ _ _ later) = <-irrefl later

    newest : Grounded (suc n) n
    newest = grounded λ bound e → by-cases (earlier-or-last bound)
      (λ less → unaffected (before less) less λ s<n out path → no-cycle s<n out path less e)
      λ { refl → ⊥-elim (irreflexive e) }

    older : Grounded n x → Grounded (suc n) x
    older (grounded back) = grounded λ bound e →
      by-cases (earlier-or-last bound) (λ less → older (back less e)) λ { refl → newest }

  all-grounded : ¬ Borderline → ∀ n → AllGrounded n
  all-grounded none (suc n) bound =
    by-cases (earlier-or-last bound) (λ less → older (all-grounded none n less)) λ { refl → newest }
    where open Step none (all-grounded none n)

  chain-acyclic : Grounded n s → Path n s x → x < n → ¬ Chain n x s
  chain-acyclic ground path early (single e) = acyclic ground path early e
  chain-acyclic ground path early (longer e bound _ rest) =
    chain-acyclic ground (onward path early e) bound rest

borderline : ¬ Borderline → ¬ Cyclic
borderline none (n , x , early , _ , chain) =
  chain-acyclic (all-grounded none n early) stay early chain
