{-# OPTIONS --safe #-}

-- The checker of litmus results. It walks the case tree, and holds the verdict against the
-- executions of its leaves.
module Relational.Check where

open import Prelude
open import Prelude.Evidence
open import Prelude.Table
open import Relational
open import Relational.Program
open import Relational.Setting using (Setting; prepare)
open import Relational.Witness
import Relational.Cases
import Relational.Leaves
import Relational.Lemmas
import Relational.Rules

private
  pairwise-filter : ∀ {A : Set} {R : A → A → Set} p xs → Pairwise R xs → Pairwise R (filter p xs)
  pairwise-filter p [] _ = tt
  pairwise-filter p (x ∷ xs) (first , rest) with p x
  ... | true = (λ i → first (fst (∈-filter-split p xs i))) , pairwise-filter p xs rest
  ... | false = pairwise-filter p xs rest

  pairwise-map : ∀ {A B : Set} {R : B → B → Set} (f : A → B) xs →
    Pairwise (λ x y → R (f x) (f y)) xs → Pairwise R (map f xs)
  pairwise-map f [] _ = tt
  pairwise-map {R = R} f (x ∷ xs) (first , rest) =
    (λ i → let _ , j , equal = ∈-map-split f xs i in subst (R (f x)) (sym equal) (first j)) ,
    pairwise-map f xs rest

  module Walking (t : Test) (v : Verdict) (shared : Setting t) where
    open Executions t
    open Verdict v
    open Relational.Cases t shared using (Case; Within; HasAll; root; assume; assume-sound)
    open Relational.Leaves t v shared
    open Relational.Lemmas t using (Lemmas; noLemmas; addLemma)

    same-state : ∀ {X Y} → X ≈ Y → finalState X ≡ finalState Y
    same-state {X} {Y} (equal , _) = each (Test.observed t)
      where
      each : ∀ (places : List (String × Nat)) →
        map (Execution.value X ∘ snd) places ≡ map (Execution.value Y ∘ snd) places
      each [] = refl
      each ((_ , u) ∷ places) = cong₂ _∷_ (equal u) (each places)

    not-left-out : ∀ {X} → Counts X → ¬ LeftOut v X
    not-left-out (_ , _ , none) (inl (i , _ , listed , holds , _)) =
      none (∈-! (Program.exclusions (Test.code t)) i listed) holds
    not-left-out (_ , grounded , _) (inr (_ , ungrounded)) = ungrounded grounded

    module Tally (start : Case) (everything : ∀ {X} → Allowed X → Within start X)
      (items : List Item) (found : Accounts (Within start) items) where
      open Accounts found

      item-of : ∀ {X} → Counts X → Any (StandsFor X) items
      item-of {X} counts with every X (everything (fst counts))
      ... | inl left-out = ⊥-elim (not-left-out counts left-out)
      ... | inr item = item

      counted : (State → Bool) → List Execution
      counted p = filter (p ∘ finalState) (map fst items)

      so-many : ∀ p n → Maybe (Exactly n λ X → Counts X × So (p (finalState X)))
      so-many p n = do
        equal ← requireEqual (length (counted p)) n
        just (counted p , equal ,
          (λ {X} i → let j , ok = ∈-filter-split (p ∘ finalState) (map fst items) i
                         _ , k , is-item = ∈-map-split fst items j
                     in subst Counts (sym is-item) (fst (snd (each k))) , ok) ,
          pairwise-filter (p ∘ finalState) (map fst items) (pairwise-map fst items distinct) ,
          λ X (counts , ok) → let (Y , _) , i , alike′ , _ = item-of counts in
            Y , ∈-filter (p ∘ finalState) (∈-map fst i) (subst (So ∘ p) (same-state alike′) ok) , alike′)

      reached : ∀ ends → ends ≡ map (finalState ∘ fst) items →
        Maybe (All (λ s → ∃ λ X → Counts X × finalState X ≡ s) states)
      reached ends is-all = forEach states λ s → require (s ∈? ends) >>= λ ok → just
        let (X , _) , i , equal =
              ∈-map-split (finalState ∘ fst) items (subst (s ∈_) is-all (∈?-sound s ends ok))
        in X , fst (snd (each i)) , sym equal

      raised : ∀ f → Maybe (∃ λ X → Counts X × Raises X f)
      raised f = require (any ((f ∈?_) ∘ snd) items) >>= λ ok → just
        let (X , fs) , i , has-it = any-sound _ items ok
            _ , counts , _ , raises = each i
        in X , counts , raises (∈?-sound f fs has-it)

      confirm : Maybe (Result t v)
      confirm = do
        all-reached ← reached (map (finalState ∘ fst) items) refl
        once ← forEachPair states λ s u → require (not (s =? u)) >>= just ∘ =?-differ s u
        positives ← so-many (λ s → true-in s (Test.proposition t)) positive
        negatives ← so-many (λ s → not (true-in s (Test.proposition t))) negative
        follows ← requireEqual ok (quantified (Test.quantifier t) positive negative)
        all-raised ← forEach flags raised
        just record
          { exactly-these-states = λ s → all-reached , λ (X , counts , ends) →
              let _ , i , alike′ , _ = item-of counts
              in subst (_∈ states) (trans (sym (same-state alike′)) ends) (fst (snd (snd (each i))))
          ; each-state-once = once
          ; so-many-positive = positives
          ; so-many-negative = negatives
          ; ok-follows = follows
          ; exactly-these-flags = λ f → all-raised , λ (X , counts , raises) →
              let _ , _ , _ , _ , listed = item-of counts in listed f raises
          ; nothing-else-left-out = λ X is-allowed → case every X (everything is-allowed) of λ
              { (inl left-out) → inr left-out ; (inr (_ , _ , _ , counts , _)) → inl counts }
          }

    module _ (w : Witness) (start : Case) (everything : ∀ {X} → Allowed X → Within start X) where
      open Witness w

      assuming : ∀ {X} fs → Allowed X → HasAll X fs → Within (foldr assume start fs) X
      assuming [] is-allowed _ = everything is-allowed
      assuming {X} (f ∷ fs) is-allowed each = snd (assume-sound f (foldr assume start fs) X)
        (assuming fs is-allowed (λ i → each (there i)) , each here)

      -- The tree of a lemma can have no item, and excuses nothing.
      open Relational.Rules t shared {⊥} ⊥-elim (λ _ → ⊥) (λ _ _ → ⊥) (λ _ → ⊥) using ()
        renaming (accountFor to refuteAll; step to refuting; module Accounts to Refuted)

      proveAll : List (List Fact × List Node) → Lemmas → Maybe Lemmas
      proveAll [] proved = just proved
      proveAll ((fs , proof) ∷ rest) proved = do
        _ , none ← refuteAll arity (refuting proved) (foldr assume start fs) proof
        proveAll rest (addLemma (fs , λ X is-allowed each →
          case Refuted.every none X (assuming fs is-allowed each) of λ { (inl ()) ; (inr (() , _)) }) proved)

      from : Maybe (Result t v)
      from = do
        proved ← proveAll lemmas noLemmas
        items , found ← accountFor arity (step proved) start (map (at contradiction nodes) preorder)
        Tally.confirm start everything items found

    run : Witness → Maybe (Result t v)
    run w = from w root λ is-allowed → is-allowed , λ ()

checkResult : ∀ t v → Witness → Maybe (Result t v)
checkResult t v w = Walking.run t v (prepare t (Witness.rounds w) (Witness.baseNames w)) w

result-sound : ∀ t v w → So (isJust (checkResult t v w)) → Result t v
result-sound t v w = evidence (checkResult t v w)
