{-# OPTIONS --safe #-}

open import Prelude

-- Colour refinement, and the checker that no renaming makes two logs equivalent under memory. A
-- renaming that keeps the colours still keeps them after a round, and then the fingerprints agree.
module Equivalence.Refinement (mix : Nat → Nat → Nat) where

open import Trace
open import Log
open import Log.Memory
open import Log.Renaming
open import Equivalence.Slots
open import Equivalence.Stamps mix
open import Equivalence.Witness
open Traces memory
open UpToRenaming memory
open import Trace.Classes {Word}

private
  weight : Tally → Row → Nat
  weight colours (h , k , l) = mix (mix h (get colours k)) (get colours l)

  spread : Row → Nat → Tally → Tally
  spread (_ , k , l) g = addBoth k (mix g 0) l g

  refine : List Row → Tally → Tally
  refine [] colours = empty
  refine (x ∷ xs) colours = spread x (weight colours x) (refine xs colours)

  refined : Nat → List Row → Tally → Tally
  refined zero xs colours = colours
  refined (suc rounds) xs colours = refined rounds xs (refine xs colours)

  fingerprint : List Row → Tally → Nat
  fingerprint xs colours = total (weight colours) xs

  actorAt : List Row → Nat → Slot
  actorAt xs n = maybe (ofLabel , 0) (fst ∘ snd) (xs ! n)

  listed : List Row → List (Nat × Cases) → Slot → Bool
  listed ys cases k = any (λ case → k =? actorAt ys (fst case)) cases

  -- 1 for a row whose thread has the colour and no case.
  missed : List Row → List (Nat × Cases) → Tally → Nat → Row → Nat
  missed ys cases colours colour (_ , k , _) =
    if get colours k == colour ∧ not (listed ys cases k) then 1 else 0

  refutes : (xs ys : List Row) → Cases → (left right : Tally) → Bool
  splits : (xs ys : List Row) → List (Nat × Cases) → Maybe Row → (left right : Tally) → Bool
  each : (xs ys : List Row) → List (Nat × Cases) → (left right : Tally) → Bool
  refutes xs ys (leaf n) left right =
    not (fingerprint ys (refined n ys right) == fingerprint xs (refined n xs left))
  refutes xs ys (split n e cases) left right =
    splits xs ys cases (xs ! e) (refined n xs left) (refined n ys right)
  splits xs ys cases nothing _ _ = false
  splits xs ys cases (just (_ , k , _)) left right =
    total (missed ys cases right (get left k)) ys == 0 ∧ each xs ys cases (add k 1 left) right
  each xs ys [] _ _ = true
  each xs ys ((e , tree) ∷ cases) left right =
    refutes xs ys tree left (add (actorAt ys e) 1 right) ∧ each xs ys cases left right

  share : Slot → Row → Nat → Nat
  share j (_ , k , l) g = at j k (mix g 0) + at j l g

  get-refine : ∀ xs colours j →
    get (refine xs colours) j ≡ total (λ x → share j x (weight colours x)) xs
  get-refine [] _ _ = refl
  get-refine (x@(_ , k , l) ∷ xs) colours j = trans
    (get-addBoth k _ l _ (refine xs colours) j)
    (cong (share j x (weight colours x) +_) (get-refine xs colours j))

  total-cong : ∀ {f g} xs → (∀ x → f x ≡ g x) → total f xs ≡ total g xs
  total-cong [] _ = refl
  total-cong (x ∷ xs) same = cong₂ _+_ (same x) (total-cong xs same)

  total-zero : ∀ f xs {x} → total f xs ≡ 0 → x ∈ xs → f x ≡ 0
  total-zero f (y ∷ xs) none i with f y in first | i
  ... | zero | here = first
  ... | zero | there j = total-zero f xs none j

  module Sound (σ : Renaming) (xs ys : List Row) (isImage : Under.Image σ xs ys) where
    open Under σ

    weight-kept : ∀ c c′ → Matches c c′ → ∀ x → weight c′ (moveRow x) ≡ weight c x
    weight-kept c c′ same (h , k , l) = cong₂ (λ m → mix (mix h m)) (same k) (same l)

    refine-kept : ∀ c c′ → Matches c c′ → Matches (refine xs c) (refine ys c′)
    refine-kept c c′ same j =
      trans (get-refine ys c′ (move j)) (trans (isImage _) (trans (total-cong xs shares)
        (sym (get-refine xs c j))))
      where
      shares : ∀ x → share (move j) (moveRow x) (weight c′ (moveRow x)) ≡ share j x (weight c x)
      shares x@(_ , k , l) = trans (cong (share (move j) (moveRow x)) (weight-kept c c′ same x))
        (cong₂ _+_ (at-move j k _) (at-move j l _))

    refined-kept : ∀ n c c′ → Matches c c′ → Matches (refined n xs c) (refined n ys c′)
    refined-kept zero _ _ same = same
    refined-kept (suc n) c c′ same = refined-kept n _ _ (refine-kept c c′ same)

    fingerprint-kept : ∀ n c c′ → Matches c c′ →
      So (fingerprint ys (refined n ys c′) == fingerprint xs (refined n xs c))
    fingerprint-kept n c c′ same = =?-complete {Nat} (trans (isImage _)
      (total-cong xs (weight-kept (refined n xs c) (refined n ys c′) (refined-kept n c c′ same))))

    marked : ∀ c c′ k → Matches c c′ → Matches (add k 1 c) (add (move k) 1 c′)
    marked c c′ k same j = trans (get-add (move k) 1 c′ (move j))
      (trans (cong₂ _+_ (at-move j k 1) (same j)) (sym (get-add k 1 c j)))

    has-case : ∀ p q → So p → (if p ∧ not q then 1 else 0) ≡ 0 → So q
    has-case true true _ _ = refl

    refutes-sound : ∀ tree c c′ → So (refutes xs ys tree c c′) → ¬ Matches c c′
    splits-sound : ∀ cases found c c′ → (∀ {x} → found ≡ just x → x ∈ xs) →
      So (splits xs ys cases found c c′) → ¬ Matches c c′
    each-sound : ∀ cases k c c′ → So (each xs ys cases (add k 1 c) c′) →
      So (listed ys cases (move k)) → ¬ Matches c c′
    refutes-sound (leaf n) c c′ ok same = not-elim ok (fingerprint-kept n c c′ same)
    refutes-sound (split n e cases) c c′ ok same =
      splits-sound cases (xs ! e) _ _ (∈-! xs e) ok (refined-kept n c c′ same)
    splits-sound cases (just (_ , k , _)) c c′ member ok same =
      let count = missed ys cases c′ (get c k)
          none , rest = ∧-split (total count ys == 0) ok
          own = total-zero (count ∘ moveRow) xs
            (trans (sym (isImage count)) (==-sound _ 0 none)) (member refl)
      in each-sound cases k c c′ rest (has-case _ _ (=?-complete {Nat} (same k)) own) same
    each-sound ((e , tree) ∷ cases) k c c′ ok found same
      with ∧-split (refutes xs ys tree (add k 1 c) (add (actorAt ys e) 1 c′)) ok
         | ∨-split (move k =? actorAt ys e) found
    ... | first , _ | inl this = refutes-sound tree _ _ first
      (subst (λ l → Matches (add k 1 c) (add l 1 c′)) (=?-sound (move k) (actorAt ys e) this)
        (marked c c′ k same))
    ... | _ , rest | inr later = each-sound cases k c c′ rest later same

checkNoRenaming : Word → Word → Cases → Bool
checkNoRenaming u v tree = refutes (rows u) (rows v) tree empty empty

noRenaming-sound : ∀ u v tree → So (checkNoRenaming u v tree) → ¬ (u ≈ v)
noRenaming-sound u _ tree ok (σ , _ , e , refl) =
  Sound.refutes-sound σ _ _ (Under.image σ e) tree empty empty ok λ _ → refl

private
  Separations : Set
  Separations = List ((Nat × Nat) × Cases)

  printOf : Nat → List Row → Nat
  printOf rounds xs = fingerprint xs (refined rounds xs empty)

  -- The first run of each class, with the class's number and the run's fingerprint.
  Printed : Set
  Printed = Word × Nat × Nat

  printed : Nat → Nat → List Group → List Printed
  printed rounds number [] = []
  printed rounds number ((first , _) ∷ groups) =
    (first , number , printOf rounds (rows first)) ∷ printed rounds (1 + number) groups

  differ : Separations → Printed → Printed → Bool
  differ separations (v , earlier , p) (u , later , q) =
    not (p == q) ∨ any (λ (pair , tree) → pair =? (later , earlier) ∧ checkNoRenaming u v tree) separations

  differ-sound : ∀ rounds separations v i u j →
    So (differ separations (v , i , printOf rounds (rows v)) (u , j , printOf rounds (rows u))) →
    ¬ (u ≈ v)
  differ-sound rounds separations v i u j ok
    with ∨-split (not (printOf rounds (rows v) == printOf rounds (rows u))) ok
  ... | inl prints = noRenaming-sound u v (leaf rounds) prints
  ... | inr some = let (pair , tree) , _ , passed = any-sound _ separations some
    in noRenaming-sound u v tree (∧-right (pair =? (j , i)) passed)

  module _ (rounds : Nat) (separations : Separations) where
    fromLater : ∀ v i j groups →
      So (all (differ separations (v , i , printOf rounds (rows v))) (printed rounds j groups)) →
      All (λ g → ¬ (fst g ≈ v)) groups
    fromLater v i j ((u , _) ∷ groups) ok member
      with ∧-split (differ separations (v , i , printOf rounds (rows v))
                     (u , j , printOf rounds (rows u))) ok | member
    ... | first , _ | here = differ-sound rounds separations v i u j first
    ... | _ , rest | there later = fromLater v i (1 + j) groups rest later

    apartFrom : ∀ i groups → So (pairwise (differ separations) (printed rounds i groups)) →
      Apart _≈_ groups
    apartFrom i [] _ = tt
    apartFrom i ((v , _) ∷ groups) ok =
      let first , rest = ∧-split
            (all (differ separations (v , i , printOf rounds (rows v))) (printed rounds (1 + i) groups)) ok
      in fromLater v i (1 + i) groups first , apartFrom (1 + i) groups rest

checkApart : List Group → (rounds : Nat) → List ((Nat × Nat) × Cases) → Bool
checkApart groups rounds separations = pairwise (differ separations) (printed rounds 0 groups)

apart-sound : ∀ groups rounds separations → So (checkApart groups rounds separations) →
  Apart _≈_ groups
apart-sound groups rounds separations = apartFrom rounds separations 0 groups
