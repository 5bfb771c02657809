{-# OPTIONS --safe #-}

open import Prelude
open import Expressions

-- Without ∥, every word of the language is a plain word, reordered (Proposition 5.10).
module Expressions.Closure (θ : Relation) where

private variable u v w x : Word

infix 3 _⇛_
data _⇛_ : Word → Word → Set where
  stay : u ⇛ u
  swap : ∀ {a b} → So (θ a b) → a ∷ b ∷ u ⇛ b ∷ a ∷ u
  keep : ∀ {a} → u ⇛ v → a ∷ u ⇛ a ∷ v
  chain : u ⇛ v → v ⇛ w → u ⇛ w

⇛-left : u ⇛ v → u ++ x ⇛ v ++ x
⇛-left stay = stay
⇛-left (swap p) = swap p
⇛-left (keep p) = keep (⇛-left p)
⇛-left (chain p q) = chain (⇛-left p) (⇛-left q)

⇛-right : ∀ x → u ⇛ v → x ++ u ⇛ x ++ v
⇛-right [] p = p
⇛-right (_ ∷ x) p = keep (⇛-right x p)

to-front : ∀ {b} u → All (λ a → So (θ a b)) u → u ++ b ∷ v ⇛ b ∷ u ++ v
to-front [] h = stay
to-front (a ∷ u) h = chain (keep (to-front u λ i → h (there i))) (swap (h here))

merged : Merge θ u v w → u ++ v ⇛ w
merged end = stay
merged (left m) = keep (merged m)
merged (right h m) = chain (to-front _ h) (keep (merged m))

appended : ∀ u v → Merge never u v (u ++ v)
appended [] [] = end
appended [] (_ ∷ v) = right (λ ()) (appended [] v)
appended (_ ∷ u) v = left (appended u v)

sequential : Expr → Bool
sequential (e ⊕ f) = sequential e ∧ sequential f
sequential (e ∙ f) = sequential e ∧ sequential f
sequential (e ∥ f) = false
sequential (e ⋆) = sequential e
sequential _ = true

Reordered : (Word → Set) → Word → Set
Reordered A w = ∃ λ z → A z × (z ⇛ w)

rounds : ∀ {A B} → (∀ {u} → A u → Reordered B u) → Star θ A w → Reordered (Star never B) w
rounds f done = [] , done , stay
rounds f (again x s m) =
  let y , i , p = f x
      z , j , q = rounds f s
  in y ++ z , again i j (appended y z) , chain (⇛-left p) (chain (⇛-right _ q) (merged m))

plain : ∀ e → So (sequential e) → Language θ e w → Reordered (Language never e) w
plain 𝟙 ok x = _ , x , stay
plain (letter a) ok x = _ , x , stay
plain (e ⊕ f) ok (inl x) = let z , i , p = plain e (∧-left (sequential e) ok) x in z , inl i , p
plain (e ⊕ f) ok (inr x) = let z , i , p = plain f (∧-right (sequential e) ok) x in z , inr i , p
plain (e ∙ f) ok (join x x′ m) =
  let y , i , p = plain e (∧-left (sequential e) ok) x
      z , j , q = plain f (∧-right (sequential e) ok) x′
  in y ++ z , join i j (appended y z) , chain (⇛-left p) (chain (⇛-right _ q) (merged m))
plain (e ⋆) ok = rounds (plain e ok)
