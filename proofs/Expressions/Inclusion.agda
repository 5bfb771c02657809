{-# OPTIONS --safe #-}

open import Prelude
open import Expressions

-- A sufficient test for the inclusion of languages. It lets a certificate keep one derivative in
-- the place of many.
module Expressions.Inclusion (θ : Relation) where

open import Expressions.Merging
open import Expressions.Syntax
open import Expressions.Laws θ

module Rules (_≼_ : Expr → Expr → Bool) where

  -- What is left of the factor y once it has supplied x. A star stays.
  remains : Expr → Expr
  remains y with shape y
  ... | loop _ = y
  ... | _ = 𝟙

  taking : Expr → Expr → Expr → List Expr
  taking x y ys = if x ≼ y then seq (remains y) ys ∷ [] else []

  behind : Expr → List Expr → List Expr
  behind y rests = if same y 𝟘 then [] else map (seq y) rests

  passed : Expr → Expr → Expr
  passed x = restrict λ b → all (θ b) (letters x)

  -- The ways to take the factor x out of a sequence: the derivative along a whole factor.
  after : Expr → Expr → List Expr
  after x (y ∙ ys) = taking x y ys ++ behind (passed x y) (after x ys)
  after x y = taking x y 𝟙

  factorwise : Expr → Expr → Bool
  factorwise s t = any (rest s ≼_) (after (first s) t)

  rounds : Expr → Expr → Bool
  rounds s t with shape s
  ... | loop e = e ≼ t
  ... | sequence e f = e ≼ t ∧ f ≼ t
  ... | _ = false

  sides : Expr → Expr → Expr → Bool
  sides s l r with shape s
  ... | parallel e f = e ≼ l ∧ f ≼ r
  ... | _ = false

  inside : Expr → Expr → Bool
  inside s (l ⊕ r) = s ≼ l ∨ s ≼ r
  inside s (l ∙ r) = factorwise s (l ∙ r)
  inside s (l ∥ r) = sides s l r ∨ (nullable r ∧ s ≼ l) ∨ (nullable l ∧ s ≼ r)
  inside s (e ⋆) = s ≼ e ∨ rounds s (e ⋆)
  inside _ _ = false

  inSequence : Expr → Expr → Bool
  inSequence s t with shape t
  ... | sequence _ _ = inside s t
  ... | _ = false

  rule : Expr → Expr → Bool
  rule 𝟘 t = true
  rule 𝟙 t = nullable t
  rule (e ⊕ f) t = inSequence (e ⊕ f) t ∨ (e ≼ t ∧ f ≼ t)
  rule s t = inside s t

  module Sound (sound : ∀ s t → So (s ≼ t) → s ⊆ t) where

    remains-sound : ∀ y → y ∙ remains y ⊆ y
    remains-sound y with shape y
    ... | loop _ = λ { (join s t m) → star-append s t m }
    ... | choice _ _ = λ { (join x refl m) → subst ⟦ y ⟧ (is-left m) x }
    ... | sequence _ _ = λ { (join x refl m) → subst ⟦ y ⟧ (is-left m) x }
    ... | parallel _ _ = λ { (join x refl m) → subst ⟦ y ⟧ (is-left m) x }
    ... | atom = λ { (join x refl m) → subst ⟦ y ⟧ (is-left m) x }

    taking-sound : ∀ x y ys {t} → t ∈ taking x y ys → x ∙ t ⊆ y ∙ ys
    taking-sound x y ys i (join u v m) with x ≼ y in test | i
    ... | true | here with fst (seq-law (remains y) ys) v
    ... | join r z n =
      let _ , k , l = assoc-left n m in join (remains-sound y (join (sound x y test u) r k)) z l

    -- x overtakes the part of y that is kept, so x p t is contained in p x t.
    behind-sound : ∀ x y ys ts → (∀ {t} → t ∈ ts → x ∙ t ⊆ ys) →
      ∀ {t} → t ∈ behind (passed x y) ts → x ∙ t ⊆ y ∙ ys
    behind-sound x y ys ts later i (join u v m) with same (passed x y) 𝟘
    ... | false with ∈-map-split (seq (passed x y)) ts i
    ... | t , j , refl with fst (seq-law (passed x y) t) v
    ... | join p z n =
      let _ , k , l = assoc-left n m
          turned = turn
            (λ a b → all-sound _ (letters x) (restrict-allowed _ y p b) (letters-complete x u a)) k
          _ , k′ , l′ = assoc-right turned l
      in join (restrict-sound _ y p) (later j (join u z k′)) l′

    last-sound : ∀ x y {t} → t ∈ taking x y 𝟙 → x ∙ t ⊆ y
    last-sound x y i p with taking-sound x y 𝟙 i p
    ... | join z refl m = subst ⟦ y ⟧ (is-left m) z

    after-sound : ∀ x y {t} → t ∈ after x y → x ∙ t ⊆ y
    after-sound x (y ∙ ys) i with ∈-++-split (taking x y ys) i
    ... | inl j = taking-sound x y ys j
    ... | inr j = behind-sound x y ys (after x ys) (after-sound x ys) j
    after-sound x 𝟘 = last-sound x 𝟘
    after-sound x 𝟙 = last-sound x 𝟙
    after-sound x (letter a) = last-sound x (letter a)
    after-sound x (e ⊕ f) = last-sound x (e ⊕ f)
    after-sound x (e ∥ f) = last-sound x (e ∥ f)
    after-sound x (e ⋆) = last-sound x (e ⋆)

    rounds-sound : ∀ s t → So (rounds s (t ⋆)) → s ⊆ t ⋆
    rounds-sound s t p with shape s
    ... | loop e = star-bind (sound e (t ⋆) p)
    ... | sequence e f = let l , r = ∧-split (e ≼ (t ⋆)) p in
      λ { (join x y m) → star-append (sound e (t ⋆) l x) (sound f (t ⋆) r y) m }

    sides-sound : ∀ s l r → So (sides s l r) → s ⊆ (l ∥ r)
    sides-sound s l r p with shape s
    ... | parallel e f = let a , b = ∧-split (e ≼ l) p in product-map (sound e l a) (sound f r b)

    inside-sound : ∀ s t → So (inside s t) → s ⊆ t
    inside-sound s (l ⊕ r) p with ∨-split (s ≼ l) p
    ... | inl q = inl ∘ sound s l q
    ... | inr q = inr ∘ sound s r q
    inside-sound s (l ∙ r) p x =
      let t , i , q = any-sound (rest s ≼_) (after (first s) (l ∙ r)) p
      in after-sound (first s) (l ∙ r) i
        (product-map id (sound (rest s) t q) (fst (first-rest s) x))
    inside-sound s (l ∥ r) p x with ∨-split (sides s l r) p
    ... | inl q = sides-sound s l r q x
    ... | inr q with ∨-split (nullable r ∧ s ≼ l) q
    ... | inl k = let n , i = ∧-split (nullable r) k in
      join (sound s l i x) (nullable-sound r n) only-left
    ... | inr k = let n , i = ∧-split (nullable l) k in
      join (nullable-sound l n) (sound s r i x) only-right
    inside-sound s (e ⋆) p with ∨-split (s ≼ e) p
    ... | inl q = once ∘ sound s e q
    ... | inr q = rounds-sound s e q

    inSequence-sound : ∀ s t → So (inSequence s t) → s ⊆ t
    inSequence-sound s t p with shape t
    ... | sequence l r = inside-sound s (l ∙ r) p

    rule-sound : ∀ s t → So (rule s t) → s ⊆ t
    rule-sound 𝟘 t p ()
    rule-sound 𝟙 t p refl = nullable-sound t p
    rule-sound (e ⊕ f) t p with ∨-split (inSequence (e ⊕ f) t) p
    ... | inl q = inSequence-sound (e ⊕ f) t q
    ... | inr q = let l , r = ∧-split (e ≼ t) q in
      λ { (inl x) → sound e t l x ; (inr x) → sound f t r x }
    rule-sound (letter a) = inside-sound (letter a)
    rule-sound (e ∙ f) = inside-sound (e ∙ f)
    rule-sound (e ∥ f) = inside-sound (e ∥ f)
    rule-sound (e ⋆) = inside-sound (e ⋆)

-- The number bounds the depth of the rules.
within : Nat → Expr → Expr → Bool
within zero s t = false
within (suc depth) s t = same s t ∨ Rules.rule (within depth) s t

within-sound : ∀ depth s t → So (within depth s t) → s ⊆ t
within-sound (suc depth) s t p with ∨-split (same s t) p
... | inl q rewrite same-sound s t q = id
... | inr q = Rules.Sound.rule-sound (within depth) (within-sound depth) s t q

-- It depends on the expression so that Agda does not unfold it inside a proof.
ample : Expr → Nat
ample s = length (letters s) + 1000000

coveredWithin : Nat → Expr → List Expr → Bool
coveredWithin depth s ts = any (same s) ts ∨ any (within depth s) ts

covered : Expr → List Expr → Bool
covered s = coveredWithin (ample s) s

covered-sound : ∀ s ts {w} → So (covered s ts) → ⟦ s ⟧ w → Union θ ts w
covered-sound s ts {w} = sound (ample s)
  where
  sound : ∀ depth → So (coveredWithin depth s ts) → ⟦ s ⟧ w → Union θ ts w
  sound depth p x with ∨-split (any (same s) ts) p
  ... | inl q = let t , i , e = any-sound (same s) ts q in
    t , i , subst (λ u → ⟦ u ⟧ w) (same-sound s t e) x
  ... | inr q = let t , i , e = any-sound (within depth s) ts q in
    t , i , within-sound depth s t e x

allCovered : List Expr → List Expr → Bool
allCovered ss ts = all (λ s → covered s ts) ss

allCovered-sound : ∀ ss ts {w} → So (allCovered ss ts) → Union θ ss w → Union θ ts w
allCovered-sound ss ts p (s , i , x) = covered-sound s ts (all-sound (λ s → covered s ts) ss p i) x
