{-# OPTIONS --safe #-}

open import Prelude
open import Trace
open import Log
open import Equivalence.Witness

-- The checker of equivalence up to renaming, on top of any checker of moves.
module Equivalence.Renamed (relation : Independence Event)
  (moved : Moves → List Event → List Event)
  (checkEquivalent : List Event → List Event → Witness → Bool)
  (equivalent-sound : ∀ u v witness → So (checkEquivalent u v witness) → Traces._∼_ relation u v)
  where

open Traces relation
open import Log.Renaming
open UpToRenaming relation
open import Equivalence.Slots
open import Trace.Classes {Word}

private
  Entry : Set
  Entry = Slot × Name

  entriesOf : Word → Word → List Entry
  entriesOf u v = concatMap (λ (a , b) → (actor a , thread b) ∷ (target a , operand b) ∷ []) (zip u v)

  -- A name outside the table goes past all names in it.
  newName : Map Name → Nat → Sort → Name → Name
  newName table bound ofLabel n = n
  newName table bound s n = fromMaybe (bound + n) (lookup (s , n) table)

  oldName : Map Name → Nat → Sort → Name → Name
  oldName inverse bound s m = if m <ᵇ bound then fromMaybe 0 (lookup (s , m) inverse) else m - bound

  undone : Map Name → Nat → Entry → Bool
  undone inverse bound ((s , n) , m) = oldName inverse bound s m == n

  past : ∀ bound n → (bound + n <ᵇ bound) ≡ false × (bound + n) - bound ≡ n
  past zero n = refl , refl
  past (suc bound) n = past bound n

  module _ (entries : List Entry) (inverse : Map Name) (bound : Nat)
    (ok : So (all (undone inverse bound) entries)) where

    looked : Sort → Name → Name
    looked s n = fromMaybe (bound + n) (lookup (s , n) (fromList entries))

    undo : ∀ s n → oldName inverse bound s (looked s n) ≡ n
    undo s n with lookup (s , n) (fromList entries) in found
    ... | just m = ==-sound _ _ (all-sound _ entries ok (fromList-sound (s , n) entries found))
    ... | nothing rewrite fst (past bound n) = snd (past bound n)

    injective : ∀ s m n → looked s m ≡ looked s n → m ≡ n
    injective s m n e = trans (sym (undo s m)) (trans (cong (oldName inverse bound s) e) (undo s n))

    tabled : Renaming
    tabled = record
      { new = newName (fromList entries) bound
      ; oneToOne = λ where
          ofThread → injective ofThread
          ofVariable → injective ofVariable
          ofLock → injective ofLock
          ofLabel _ _ e → e
      ; keepsLabels = λ _ → refl
      }

  inverseOf : List Entry → Map Name
  inverseOf entries = fromList (map (λ ((s , n) , m) → (s , m) , n) entries)

  boundOf : List Entry → Nat
  boundOf = foldr (λ (_ , m) → max (1 + m)) 0

  renames : Word → Word → List Entry → Map Name → Nat → Bool
  renames u v entries inverse bound =
    all (undone inverse bound) entries ∧ map (renameBy (newName (fromList entries) bound)) u =? v

  renamesBy : Word → Word → List Entry → Bool
  renamesBy u v entries = renames u v entries (inverseOf entries) (boundOf entries)

  through : Word → Word → Moves → Word → Bool
  through u v m u′ = checkEquivalent u u′ (rewriting m) ∧ renamesBy u′ v (entriesOf u′ v)

checkRenamed : Word → Word → Moves → Bool
checkRenamed u v m = through u v m (moved m u)

renamed-sound : ∀ u v m → So (checkRenamed u v m) → u ≈ v
renamed-sound u v m ok =
  let u′ = moved m u
      entries = entriesOf u′ v
      reordered , rest = ∧-split (checkEquivalent u u′ (rewriting m)) ok
      oneToOne , arrives = ∧-split (all (undone (inverseOf entries) (boundOf entries)) entries) rest
  in tabled entries (inverseOf entries) (boundOf entries) oneToOne , u′ ,
     equivalent-sound u u′ (rewriting m) reordered , =?-sound _ v arrives

checkTogether : List Group → List (Moves × List Moves) → Bool
checkTogether = allWith λ (first , others) (_ , ms) → allWith (λ u → checkRenamed u first) others ms

together-sound : ∀ groups rewrites → So (checkTogether groups rewrites) → Together _≈_ groups
together-sound = allWith-sound λ (first , others) (_ , ms) →
  allWith-sound (λ u → renamed-sound u first) others ms
