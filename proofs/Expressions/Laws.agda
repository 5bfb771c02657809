{-# OPTIONS --safe #-}

open import Prelude
open import Expressions

-- Simplification keeps the language, and restriction keeps the words over the allowed letters.
module Expressions.Laws (θ : Relation) where

open import Expressions.Merging
open import Expressions.Syntax

private variable
  w : Word
  ρ : Relation

⟦_⟧ : Expr → Word → Set
⟦_⟧ = Language θ

infix 3 _⊆_
_⊆_ : Expr → Expr → Set
e ⊆ f = ∀ {w} → ⟦ e ⟧ w → ⟦ f ⟧ w

nullable-sound : ∀ e → So (nullable e) → ⟦ e ⟧ []
nullable-sound 𝟙 p = refl
nullable-sound (e ⊕ f) p with ∨-split (nullable e) p
... | inl q = inl (nullable-sound e q)
... | inr q = inr (nullable-sound f q)
nullable-sound (e ∙ f) p =
  let l , r = ∧-split (nullable e) p in join (nullable-sound e l) (nullable-sound f r) end
nullable-sound (e ∥ f) p =
  let l , r = ∧-split (nullable e) p in join (nullable-sound e l) (nullable-sound f r) end
nullable-sound (e ⋆) p = done

nullable-complete : ∀ e → ⟦ e ⟧ [] → So (nullable e)
nullable-complete 𝟙 x = refl
nullable-complete (e ⊕ f) (inl x) = ∨-left _ (nullable-complete e x)
nullable-complete (e ⊕ f) (inr x) = ∨-right (nullable e) (nullable-complete f x)
nullable-complete (e ∙ f) (join x y end) = ∧-intro (nullable-complete e x) (nullable-complete f y)
nullable-complete (e ∥ f) (join x y end) = ∧-intro (nullable-complete e x) (nullable-complete f y)
nullable-complete (e ⋆) x = refl

star-all : ∀ {A} {P : Nat → Set} → (∀ {u} → A u → All P u) → Star θ A w → All P w
star-all f done ()
star-all {P = P} f (again x s p) = merge-all {P = P} p (f x) (star-all f s)

product-all : ∀ {A B} {as bs : List Nat} → (∀ {u} → A u → All (_∈ as) u) →
  (∀ {v} → B v → All (_∈ bs) v) → Product ρ A B w → All (_∈ as ++ bs) w
product-all {as = as} {bs} f g (join x y p) =
  merge-all {P = _∈ as ++ bs} p (λ i → ∈-++-left (f x i)) (λ i → ∈-++-right as (g y i))

letters-complete : ∀ e → ⟦ e ⟧ w → All (_∈ letters e) w
letters-complete 𝟙 refl ()
letters-complete (letter a) refl i = i
letters-complete (e ⊕ f) (inl x) i = ∈-++-left (letters-complete e x i)
letters-complete (e ⊕ f) (inr x) i = ∈-++-right (letters e) (letters-complete f x i)
letters-complete (e ∙ f) = product-all (letters-complete e) (letters-complete f)
letters-complete (e ∥ f) = product-all (letters-complete e) (letters-complete f)
letters-complete (e ⋆) = star-all {P = _∈ letters e} (letters-complete e)

sum-law : ∀ e f → ⟦ sum e f ⟧ w ⇔ ⟦ e ⊕ f ⟧ w
sum-law {w} e f = law
  where
  general : ⟦ if same e f then e else (e ⊕ f) ⟧ w ⇔ ⟦ e ⊕ f ⟧ w
  general with same e f in test
  ... | false = id , id
  ... | true rewrite same-sound e f test = inl , λ { (inl x) → x ; (inr x) → x }

  law : ⟦ sum e f ⟧ w ⇔ ⟦ e ⊕ f ⟧ w
  law with general
  ... | g with unit e | unit f
  ... | none | _ = inr , λ { (inr x) → x }
  ... | empty | none = inl , λ { (inl x) → x }
  ... | other | none = inl , λ { (inl x) → x }
  ... | empty | empty = g
  ... | empty | other = g
  ... | other | empty = g
  ... | other | other = g

product-law : ∀ op → (∀ e f → ⟦ op e f ⟧ w ⇔ Product ρ ⟦ e ⟧ ⟦ f ⟧ w) →
  ∀ e f → ⟦ product op e f ⟧ w ⇔ Product ρ ⟦ e ⟧ ⟦ f ⟧ w
product-law op law e f with unit e | unit f
... | none | _ = (λ ()) , λ { (join () _ _) }
... | empty | _ =
  (λ y → join refl y only-right) , λ { (join refl y p) → subst ⟦ f ⟧ (is-right p) y }
... | other | none = (λ ()) , λ { (join _ () _) }
... | other | empty =
  (λ x → join x refl only-left) , λ { (join x refl p) → subst ⟦ e ⟧ (is-left p) x }
... | other | other = law e f

first-rest : ∀ e → ⟦ e ⟧ w ⇔ ⟦ first e ∙ rest e ⟧ w
first-rest = cases
  where
  alone : ∀ e → ⟦ e ⟧ w ⇔ ⟦ e ∙ 𝟙 ⟧ w
  alone e = (λ x → join x refl only-left) , λ { (join x refl p) → subst ⟦ e ⟧ (is-left p) x }

  cases : ∀ e → ⟦ e ⟧ w ⇔ ⟦ first e ∙ rest e ⟧ w
  cases (_ ∙ _) = id , id
  cases 𝟘 = alone 𝟘
  cases 𝟙 = alone 𝟙
  cases (letter a) = alone (letter a)
  cases (e ⊕ f) = alone (e ⊕ f)
  cases (e ∥ f) = alone (e ∥ f)
  cases (e ⋆) = alone (e ⋆)

absorb : ∀ e f → e ⋆ ∙ e ⋆ ∙ f ⊆ e ⋆ ∙ f
absorb e f (join s (join t y p) q) = let _ , r , m = assoc-left p q in join (star-append s t r) y m

prefix-law : ∀ e f → ⟦ prefix e f ⟧ w ⇔ ⟦ e ∙ f ⟧ w
prefix-law e f with shape e
... | choice _ _ = id , id
... | sequence _ _ = id , id
... | parallel _ _ = id , id
... | atom = id , id
... | loop g with same (g ⋆) (first f) in test
... | false = id , id
... | true = (λ y → join done y only-right) , fold ∘ absorb g (rest f) ∘ product-map id unfold
  where
  equal = same-sound (g ⋆) (first f) test

  unfold : f ⊆ g ⋆ ∙ rest f
  unfold {w} y = subst (λ h → ⟦ h ∙ rest f ⟧ w) (sym equal) (fst (first-rest f) y)

  fold : g ⋆ ∙ rest f ⊆ f
  fold {w} y = snd (first-rest f) (subst (λ h → ⟦ h ∙ rest f ⟧ w) equal y)

seq-law : ∀ e f → ⟦ seq e f ⟧ w ⇔ ⟦ e ∙ f ⟧ w
seq-law {w} (e ∙ f) g =
  regroup-left ∘ product-map id (fst (seq-law f g)) ∘ fst (seq-law e (seq f g)) ,
  snd (seq-law e (seq f g)) ∘ product-map id (snd (seq-law f g)) ∘ regroup-right
  where
  regroup-left : ⟦ e ∙ f ∙ g ⟧ w → ⟦ (e ∙ f) ∙ g ⟧ w
  regroup-left (join x (join y z p) q) = let _ , r , s = assoc-left p q in join (join x y r) z s

  regroup-right : ⟦ (e ∙ f) ∙ g ⟧ w → ⟦ e ∙ f ∙ g ⟧ w
  regroup-right (join (join x y p) z q) = let _ , r , s = assoc-right p q in join x (join y z r) s
seq-law 𝟘 = product-law prefix prefix-law 𝟘
seq-law 𝟙 = product-law prefix prefix-law 𝟙
seq-law (letter a) = product-law prefix prefix-law (letter a)
seq-law (e ⊕ f) = product-law prefix prefix-law (e ⊕ f)
seq-law (e ∥ f) = product-law prefix prefix-law (e ∥ f)
seq-law (e ⋆) = product-law prefix prefix-law (e ⋆)

par-law : ∀ e f → ⟦ par e f ⟧ w ⇔ ⟦ e ∥ f ⟧ w
par-law = product-law _∥_ λ _ _ → id , id

nothing-but-empty : Star θ ⟦ 𝟙 ⟧ w → w ≡ []
nothing-but-empty done = refl
nothing-but-empty (again refl s p) = trans (sym (is-right p)) (nothing-but-empty s)

star-law : ∀ e → ⟦ star e ⟧ w ⇔ ⟦ e ⋆ ⟧ w
star-law 𝟘 = (λ { refl → done }) , λ { done → refl }
star-law 𝟙 = (λ { refl → done }) , nothing-but-empty
star-law (e ⋆) = once , star-bind id
star-law (letter _) = id , id
star-law (_ ⊕ _) = id , id
star-law (_ ∙ _) = id , id
star-law (_ ∥ _) = id , id

-- Proposition 5.18, in three parts.
module _ (p : Nat → Bool) where

  restrict-sound : ∀ e → restrict p e ⊆ e
  restrict-sound 𝟙 x = x
  restrict-sound (letter a) x with p a
  ... | true = x
  restrict-sound (e ⊕ f) x with fst (sum-law (restrict p e) (restrict p f)) x
  ... | inl y = inl (restrict-sound e y)
  ... | inr y = inr (restrict-sound f y)
  restrict-sound (e ∙ f) =
    product-map (restrict-sound e) (restrict-sound f) ∘ fst (seq-law (restrict p e) _)
  restrict-sound (e ∥ f) =
    product-map (restrict-sound e) (restrict-sound f) ∘ fst (par-law (restrict p e) _)
  restrict-sound (e ⋆) = star-bind (once ∘ restrict-sound e) ∘ fst (star-law (restrict p e))

  restrict-allowed : ∀ e → ⟦ restrict p e ⟧ w → All (So ∘ p) w
  restrict-allowed 𝟙 refl ()
  restrict-allowed (letter a) x i with p a in test
  restrict-allowed (letter a) refl here | true = test
  restrict-allowed (e ⊕ f) x with fst (sum-law (restrict p e) (restrict p f)) x
  ... | inl y = restrict-allowed e y
  ... | inr y = restrict-allowed f y
  restrict-allowed (e ∙ f) x with fst (seq-law (restrict p e) (restrict p f)) x
  ... | join y z m = merge-all {P = So ∘ p} m (restrict-allowed e y) (restrict-allowed f z)
  restrict-allowed (e ∥ f) x with fst (par-law (restrict p e) (restrict p f)) x
  ... | join y z m = merge-all {P = So ∘ p} m (restrict-allowed e y) (restrict-allowed f z)
  restrict-allowed (e ⋆) x =
    star-all {P = So ∘ p} (restrict-allowed e) (fst (star-law (restrict p e)) x)

  private
    Keeps : Expr → Set
    Keeps e = ∀ {w} → ⟦ e ⟧ w → All (So ∘ p) w → ⟦ restrict p e ⟧ w

    both : ∀ e f → Keeps e → Keeps f → Product ρ ⟦ e ⟧ ⟦ f ⟧ w → All (So ∘ p) w →
      Product ρ ⟦ restrict p e ⟧ ⟦ restrict p f ⟧ w
    both _ _ f g (join x y m) h =
      join (f x λ i → h (from-left m i)) (g y λ i → h (from-right m i)) m

    every : ∀ e → Keeps e → ⟦ e ⋆ ⟧ w → All (So ∘ p) w → ⟦ restrict p e ⋆ ⟧ w
    every _ f done h = done
    every e f (again x s m) h =
      again (f x λ i → h (from-left m i)) (every e f s λ i → h (from-right m i)) m

  restrict-complete : ∀ e → Keeps e
  restrict-complete 𝟙 x h = x
  restrict-complete (letter a) refl h rewrite h here = refl
  restrict-complete (e ⊕ f) (inl x) h =
    snd (sum-law (restrict p e) _) (inl (restrict-complete e x h))
  restrict-complete (e ⊕ f) (inr x) h =
    snd (sum-law (restrict p e) _) (inr (restrict-complete f x h))
  restrict-complete (e ∙ f) x h =
    snd (seq-law (restrict p e) _) (both e f (restrict-complete e) (restrict-complete f) x h)
  restrict-complete (e ∥ f) x h =
    snd (par-law (restrict p e) _) (both e f (restrict-complete e) (restrict-complete f) x h)
  restrict-complete (e ⋆) x h = snd (star-law (restrict p e)) (every e (restrict-complete e) x h)

simplify-law : ∀ e → ⟦ simplify e ⟧ w ⇔ ⟦ e ⟧ w
simplify-law e = restrict-sound _ e , λ x → restrict-complete _ e x λ _ → refl
