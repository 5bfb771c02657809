{-# OPTIONS --safe #-}

-- The checkers for star-connectedness and its failure, and their soundness.
module Expressions.Stars where

open import Prelude
open import Prelude.Evidence
open import Expressions
open import Expressions.Merging
open import Expressions.Syntax using (letters; nullable)
import Expressions.Laws
import Expressions.Derivative

private
  variable
    x y : Nat
    u v w : Word
    ρ : Relation

  origin : Merge ρ u v w → x ∈ w → x ∈ u ⊎ x ∈ v
  origin {u = u} {v} p = merge-all {P = λ a → a ∈ u ⊎ a ∈ v} p inl inr

-- Whether an expression has a word of fitting letters; one with x; one with x and y.
module Words (fits : Nat → Bool) where

  some : Expr → Bool
  some 𝟘 = false
  some (letter a) = fits a
  some (e ⊕ f) = some e ∨ some f
  some (e ∙ f) = some e ∧ some f
  some (e ∥ f) = some e ∧ some f
  some _ = true

  one : Nat → Expr → Bool
  one x (letter a) = x == a ∧ fits a
  one x (e ⊕ f) = one x e ∨ one x f
  one x (e ∙ f) = (one x e ∨ one x f) ∧ some (e ∙ f)
  one x (e ∥ f) = (one x e ∨ one x f) ∧ some (e ∙ f)
  one x (e ⋆) = one x e
  one x _ = false

  apart : Nat → Nat → Expr → Expr → Bool
  apart x y e f = one x e ∧ one y f ∨ one y e ∧ one x f

  two : Nat → Nat → Expr → Bool
  two x y (letter a) = x == a ∧ y == a
  two x y (e ⊕ f) = two x y e ∨ two x y f
  two x y (e ∙ f) = (two x y e ∨ two x y f ∨ apart x y e f) ∧ some (e ∙ f)
  two x y (e ∥ f) = (two x y e ∨ two x y f ∨ apart x y e f) ∧ some (e ∙ f)
  two x y (e ⋆) = one x e ∧ one y e
  two x y _ = false

  Fit : Word → Set
  Fit = All (So ∘ fits)

  some-complete : ∀ e → Language never e w → Fit w → So (some e)
  some-both : ∀ e f → Product ρ (Language never e) (Language never f) w → Fit w → So (some (e ∙ f))
  some-complete 𝟙 _ _ = refl
  some-complete (letter a) refl h = h here
  some-complete (e ⊕ f) (inl p) h = ∨-left _ (some-complete e p h)
  some-complete (e ⊕ f) (inr p) h = ∨-right (some e) (some-complete f p h)
  some-complete (e ∙ f) p h = some-both e f p h
  some-complete (e ∥ f) p h = some-both e f p h
  some-complete (e ⋆) _ _ = refl
  some-both e f (join p q m) h =
    ∧-intro (some-complete e p (λ i → h (from-left m i))) (some-complete f q (λ i → h (from-right m i)))

  one-complete : ∀ e → Language never e w → Fit w → x ∈ w → So (one x e)
  one-both : ∀ e f → Product ρ (Language never e) (Language never f) w → Fit w → x ∈ w →
    So (one x e ∨ one x f)
  one-complete 𝟙 refl h ()
  one-complete (letter a) refl h here = ∧-intro (=?-refl a) (h here)
  one-complete (e ⊕ f) (inl p) h i = ∨-left _ (one-complete e p h i)
  one-complete {x = x} (e ⊕ f) (inr p) h i = ∨-right (one x e) (one-complete f p h i)
  one-complete (e ∙ f) p h i = ∧-intro (one-both e f p h i) (some-both e f p h)
  one-complete (e ∥ f) p h i = ∧-intro (one-both e f p h i) (some-both e f p h)
  one-complete {x = x} (e ⋆) = rounds
    where
    rounds : Star never (Language never e) w → Fit w → x ∈ w → So (one x e)
    rounds (again p s m) h i with origin m i
    ... | inl j = one-complete e p (λ k → h (from-left m k)) j
    ... | inr j = rounds s (λ k → h (from-right m k)) j
  one-both {x = x} e f (join p q m) h i with origin m i
  ... | inl j = ∨-left _ (one-complete e p (λ k → h (from-left m k)) j)
  ... | inr j = ∨-right (one x e) (one-complete f q (λ k → h (from-right m k)) j)

  two-complete : ∀ e → Language never e w → Fit w → x ∈ w → y ∈ w → So (two x y e)
  two-both : ∀ e f → Product ρ (Language never e) (Language never f) w → Fit w → x ∈ w → y ∈ w →
    So (two x y e ∨ two x y f ∨ apart x y e f)
  two-complete 𝟙 refl h ()
  two-complete (letter a) refl h here here = ∧-intro (=?-refl a) (=?-refl a)
  two-complete (e ⊕ f) (inl p) h i j = ∨-left _ (two-complete e p h i j)
  two-complete {x = x} {y} (e ⊕ f) (inr p) h i j = ∨-right (two x y e) (two-complete f p h i j)
  two-complete (e ∙ f) p h i j = ∧-intro (two-both e f p h i j) (some-both e f p h)
  two-complete (e ∥ f) p h i j = ∧-intro (two-both e f p h i j) (some-both e f p h)
  two-complete (e ⋆) p h i j = ∧-intro (one-complete (e ⋆) p h i) (one-complete (e ⋆) p h j)
  two-both {x = x} {y} e f (join {u} {v} p q m) h i j = cases (origin m i) (origin m j)
    where
    first : Fit u
    first k = h (from-left m k)

    second : Fit v
    second k = h (from-right m k)

    split : So (apart x y e f) → So (two x y e ∨ two x y f ∨ apart x y e f)
    split ok = ∨-right (two x y e) (∨-right (two x y f) ok)

    cases : x ∈ u ⊎ x ∈ v → y ∈ u ⊎ y ∈ v → So (two x y e ∨ two x y f ∨ apart x y e f)
    cases (inl i) (inl j) = ∨-left _ (two-complete e p first i j)
    cases (inr i) (inr j) = ∨-right (two x y e) (∨-left _ (two-complete f q second i j))
    cases (inl i) (inr j) =
      split (∨-left _ (∧-intro (one-complete e p first i) (one-complete f q second j)))
    cases (inr i) (inl j) = split (∨-right (one x e ∧ one y f)
      (∧-intro (one-complete e p first j) (one-complete f q second i)))

in-letters : ∀ e → Language never e w → All (_∈ letters e) w
in-letters 𝟙 refl ()
in-letters (letter a) refl i = i
in-letters (e ⊕ f) (inl p) i = ∈-++-left (in-letters e p i)
in-letters (e ⊕ f) (inr p) i = ∈-++-right (letters e) (in-letters f p i)
in-letters (e ∙ f) (join p q m) =
  merge-all m (λ i → ∈-++-left (in-letters e p i)) (λ i → ∈-++-right (letters e) (in-letters f q i))
in-letters (e ∥ f) (join p q m) =
  merge-all m (λ i → ∈-++-left (in-letters e p i)) (λ i → ∈-++-right (letters e) (in-letters f q i))
in-letters (e ⋆) = rounds
  where
  rounds : Star never (Language never e) w → All (_∈ letters e) w
  rounds done ()
  rounds (again p s m) = merge-all m (in-letters e p) (rounds s)

module Connectedness (θ : Relation) where

  -- A case: the word has these letters behind, these ahead, and lacks the absent ones.
  fitsAhead fitsBehind : List Nat → Nat → Bool
  fitsAhead behind a = all (λ b → θ b a) behind
  fitsBehind ahead a = all (θ a) ahead

  fits : (behind ahead absent : List Nat) → Nat → Bool
  fits behind ahead absent a = (fitsAhead behind a ∨ fitsBehind ahead a) ∧ not (a ∈? absent)

  -- No word of e has x behind and y ahead. If need be, the undecided letters are split on.
  module RuleOut (e : Expr) (x y : Nat) where

    impossible split : (undecided behind ahead absent : List Nat) → Bool
    impossible undecided behind ahead absent =
      not (Words.two (fits behind ahead absent) x y e) ∨ split undecided behind ahead absent
    split [] _ _ _ = false
    split (a ∷ rest) behind ahead absent =
      (fitsAhead behind a ⇒ impossible rest behind (a ∷ ahead) absent) ∧
      (fitsBehind ahead a ⇒ impossible rest (a ∷ behind) ahead absent) ∧
      impossible rest behind ahead (a ∷ absent)

    module _ {w} (word : Language never e w) (groups : Disconnected θ w) (i : x ∈ w) (j : y ∈ w) where
      open Disconnected groups renaming (ahead to fast)

      Behind Ahead : Nat → Set
      Behind a = a ∈ w × fast a ≡ false
      Ahead a = a ∈ w × So (fast a)

      all-intro : ∀ {p : Nat → Bool} xs → All (So ∘ p) xs → So (all p xs)
      all-intro [] _ = refl
      all-intro (_ ∷ xs) h = ∧-intro (h here) (all-intro xs (λ k → h (there k)))

      _◂_ : ∀ {P : Nat → Set} {a xs} → P a → All P xs → All P (a ∷ xs)
      (p ◂ h) here = p
      (p ◂ h) (there k) = h k

      is-ahead : ∀ {a} behind → All Behind behind → Ahead a → So (fitsAhead behind a)
      is-ahead behind h (k , p) = all-intro behind λ b → overtakes (fst (h b)) k (snd (h b)) p

      is-behind : ∀ {a} ahead → All Ahead ahead → Behind a → So (fitsBehind ahead a)
      is-behind ahead h (k , p) = all-intro ahead λ b → overtakes k (fst (h b)) p (snd (h b))

      impossible-sound : ∀ undecided behind ahead absent → All Behind behind → All Ahead ahead →
        All (_∉ w) absent → ¬ So (impossible undecided behind ahead absent)
      split-sound : ∀ undecided behind ahead absent → All Behind behind → All Ahead ahead →
        All (_∉ w) absent → ¬ So (split undecided behind ahead absent)
      impossible-sound undecided behind ahead absent B A N ok
        with ∨-split (not (Words.two (fits behind ahead absent) x y e)) ok
      ... | inr more = split-sound undecided behind ahead absent B A N more
      ... | inl none = not-elim none (Words.two-complete _ e word fit i j)
        where
        group : ∀ {a} → a ∈ w → So (fast a) ⊎ fast a ≡ false →
          So (fitsAhead behind a ∨ fitsBehind ahead a)
        group k (inl p) = ∨-left _ (is-ahead behind B (k , p))
        group {a} k (inr p) = ∨-right (fitsAhead behind a) (is-behind ahead A (k , p))

        fit : All (So ∘ fits behind ahead absent) w
        fit {a} k =
          ∧-intro (group k (decide (fast a))) (not-intro _ λ p → N (∈?-sound a absent p) k)
      split-sound (a ∷ rest) behind ahead absent B A N ok
        with ∧-split (fitsAhead behind a ⇒ impossible rest behind (a ∷ ahead) absent) ok
      ... | if-ahead , others
        with ∧-split (fitsBehind ahead a ⇒ impossible rest (a ∷ behind) ahead absent) others
      ... | if-behind , if-absent = impossible-sound rest behind ahead (a ∷ absent) B A
        (_◂_ {P = _∉ w} (λ k → occurs k (decide (fast a))) N) if-absent
        where
        occurs : a ∈ w → ¬ (So (fast a) ⊎ fast a ≡ false)
        occurs k (inl p) = impossible-sound rest behind (a ∷ ahead) absent
          B (_◂_ {P = Ahead} (k , p) A) N (⇒-elim if-ahead (is-ahead behind B (k , p)))
        occurs k (inr p) = impossible-sound rest (a ∷ behind) ahead absent
          (_◂_ {P = Behind} (k , p) B) A N (⇒-elim if-behind (is-behind ahead A (k , p)))

  -- The letters to split on only guide the search.
  module _ (undecided : List Nat) where

    pair : Expr → Nat → Nat → Bool
    pair e x y = θ x y ⇒ RuleOut.impossible e x y undecided (x ∷ []) (y ∷ []) []

    connected : Expr → Bool
    connected e = all (λ x → all (pair e x) (letters e)) (letters e)

    connected-sound : ∀ e → So (connected e) → Connected θ e
    connected-sound e ok w word groups =
      let open Disconnected groups
          x , i , slow = some-behind
          y , j , fast = some-ahead
          row = all-sound (λ x → all (pair e x) (letters e)) (letters e) ok (in-letters e word i)
          case = all-sound (pair e x) (letters e) row (in-letters e word j)
      in RuleOut.impossible-sound e x y word groups i j undecided (x ∷ []) (y ∷ []) []
        (λ { here → i , slow }) (λ { here → j , fast }) (λ ())
        (⇒-elim case (overtakes i j slow fast))

    starConnected : ∀ e → So (all connected (bodies e)) → StarConnected θ e
    starConnected e ok {body} i = connected-sound body (all-sound connected (bodies e) ok i)

  -- The word is followed through the ordinary derivatives.
  open Expressions.Derivative.Parts never false using (parts; parts-sound)

  spells : ∀ e w → Maybe (Language never e w)
  spells e [] = require (nullable e) >>= λ ok → just (Expressions.Laws.nullable-sound never e ok)
  spells e (a ∷ w) = forSome (attach (parts a e) (λ i → i)) λ (d , i) →
    spells d w >>= λ rest → just (parts-sound a e (d , i , rest))

  disconnected : (w ahead : List Nat) → Maybe (Disconnected θ w)
  disconnected w ahead =
    require (any (_∈? ahead) w) >>= λ fast →
    require (any (λ a → not (a ∈? ahead)) w) >>= λ slow →
    require (all (λ a → all (swap a) w) w) >>= λ swaps →
    let a , i , p = any-sound (λ a → not (a ∈? ahead)) w slow
    in just (record
      { ahead = _∈? ahead
      ; some-behind = a , i , not-false _ p
      ; some-ahead = any-sound (_∈? ahead) w fast
      ; overtakes = λ {a} {b} i j p q →
        ⇒-elim (⇒-elim (all-sound (swap a) w (all-sound (λ a → all (swap a) w) w swaps i) j)
          (cong not p)) q
      })
    where
    swap : Nat → Nat → Bool
    swap a b = not (a ∈? ahead) ⇒ b ∈? ahead ⇒ θ a b

  loose : ∀ e n w (ahead : List Nat) → Maybe (Loose θ e n w)
  loose e n w ahead =
    present (bodies e ! n) >>= λ (body , found) →
    spells body w >>= λ word →
    disconnected w ahead >>= λ groups → just (body , found , word , groups)

  loose-sound : ∀ e n w ahead → So (isJust (loose e n w ahead)) → Loose θ e n w
  loose-sound e n w ahead = evidence (loose e n w ahead)
